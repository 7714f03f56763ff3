import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import type { Tag } from '../../../../../runtime/model/api/presence.js';
import { baseStyles, listStyles } from '../../../../components/index.js';
import { MINUTE, t } from '../../../../i18n/index.js';
import { keepLoaded } from '../../../keep-loaded.js';
import { deviceHref } from '../../../router.js';
import { findDevice, useDevices } from '../../../store/devices/index.js';
import { usePresence } from '../../../store/presence/index.js';
import { succeeded } from '../../../store/wrappers.js';
import './tag-dialog.js';

@customElement('fs-tag-list')
export class TagList extends LitElement {
  static override styles = [
    baseStyles,
    listStyles,
    css`
      .name {
        font-weight: 500;
      }
    `,
  ];

  private readonly presence = usePresence(this);
  private readonly devices = useDevices(this);
  private readonly loader = keepLoaded(this, MINUTE, () => this.presence.loadTags());
  @state() private adding = false;
  @state() private removing?: Tag;

  private renderTag(tag: Tag): TemplateResult {
    const device = findDevice(this.devices.state, tag.entity);
    return html`<li class="row">
      <div class="grow">
        <p class="name truncate">
          ${device ? html`<a href=${deviceHref(tag.entity)}>${tag.name}</a>` : tag.name}
        </p>
        <p class="muted small wrap">${t(`presenceSetup.by.${tag.by}`)} · <code>${tag.identifier}</code></p>
      </div>
      <span class="muted small"
        >${device?.lastSeen ? html`<fs-age .time=${device.lastSeen}></fs-age>` : t('common.status.unknown')}</span
      >
      <fs-button
        compact
        variant="ghost"
        icon="trash"
        label=${t('presenceSetup.delete', { name: tag.name })}
        @click=${() => (this.removing = tag)}
      ></fs-button>
    </li>`;
  }

  private renderRemoval({ id, name }: Tag): TemplateResult {
    const close = (): void => (this.removing = undefined);
    return html`<fs-confirm
      heading=${t('presenceSetup.deleteTag')}
      action=${t('common.delete')}
      @confirm=${() => succeeded(this.presence.removeTag(id)).then(close)}
      @close=${close}
      >${t('presenceSetup.deleteTagHint', { name })}</fs-confirm
    >`;
  }

  override render(): TemplateResult {
    const { tags, errors } = this.presence.state;
    return html`<fs-card wrap flush heading=${t('presenceSetup.tags')}>
        <fs-button slot="actions" variant="primary" icon="plus" @click=${() => (this.adding = true)}
          >${t('presenceSetup.addTag')}</fs-button
        >
        ${this.loader.status(tags, errors.tags)}
        ${tags?.length === 0 ? html`<fs-empty-state icon="tag" heading=${t('presenceSetup.noTags')} description=${t('presenceSetup.tagsHint')}></fs-empty-state>` : nothing}
        <ul>
          ${tags?.map((tag) => this.renderTag(tag))}
        </ul>
      </fs-card>
      ${this.adding ? html`<fs-tag-dialog @close=${() => (this.adding = false)}></fs-tag-dialog>` : nothing}
      ${this.removing ? this.renderRemoval(this.removing) : nothing}`;
  }
}
