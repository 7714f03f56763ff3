import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import type { NewScannerKey, ScannerKey } from '../../../../../runtime/model/api/presence.js';
import { baseStyles } from '../../../../components/index.js';
import { formatDate, MINUTE, t } from '../../../../i18n/index.js';
import { keepLoaded } from '../../../keep-loaded.js';
import { usePresence } from '../../../store/presence/index.js';
import { messageOf, succeeded } from '../../../store/wrappers.js';
import { cardStyles } from '../card-styles.js';

/** The keys of scanners that post over HTTP. A new one is shown until this element goes. */
@customElement('fs-scanner-keys')
export class KeyList extends LitElement {
  static override styles = [
    baseStyles,
    cardStyles,
    css`
      li {
        padding: var(--space-1) 0;
        border-top: 1px solid var(--color-border-base);
      }
      fs-snippet {
        max-width: 420px;
        margin-top: var(--space-2);
      }
    `,
  ];

  private readonly presence = usePresence(this);
  private readonly loader = keepLoaded(this, MINUTE, () => this.presence.loadKeys());
  @state() private name = '';
  @state() private issued?: NewScannerKey;
  @state() private refusal = '';
  @state() private busy = false;
  @state() private removing?: string;

  private async add(event: Event): Promise<void> {
    event.preventDefault();
    if (this.busy) return;
    this.busy = true;
    try {
      this.issued = await this.presence.addKey(this.name.trim());
      this.name = '';
    } catch (error) {
      this.refusal = messageOf(error);
    }
    this.busy = false;
  }

  private async revoke(name: string): Promise<void> {
    if ((await succeeded(this.presence.removeKey(name))) && this.issued?.name === name)
      this.issued = undefined;
    this.removing = undefined;
  }

  private renderKey({ name, createdAt }: ScannerKey): TemplateResult {
    return html`<li class="row">
      <fs-icon class="muted" name="key"></fs-icon>
      <span class="grow truncate">${name}</span>
      <span class="muted small">${formatDate(createdAt)}</span>
      <fs-button
        compact
        variant="ghost"
        icon="trash"
        label=${t('presenceSetup.delete', { name })}
        @click=${() => (this.removing = name)}
      ></fs-button>
    </li>`;
  }

  private renderRemoval(name: string): TemplateResult {
    return html`<fs-confirm
      heading=${t('presenceSetup.deleteKey')}
      action=${t('common.delete')}
      @confirm=${() => this.revoke(name)}
      @close=${() => (this.removing = undefined)}
      >${t('presenceSetup.deleteKeyHint', { name })}</fs-confirm
    >`;
  }

  override render(): TemplateResult {
    const { keys, errors } = this.presence.state;
    const { issued } = this;
    return html`<div class="stack">
        <p class="muted">${t('presenceSetup.keysHint')}</p>
        <form class="fields" @submit=${this.add}>
          <fs-input
            required
            maxlength="80"
            label=${t('presenceSetup.keyName')}
            error=${this.refusal}
            .value=${this.name}
            @change=${({ detail }: CustomEvent<string>) => ([this.name, this.refusal] = [detail, ''])}
          ></fs-input>
          <fs-button type="submit" ?busy=${this.busy}>${t('presenceSetup.addKey')}</fs-button>
        </form>
        ${issued ? html`<fs-notice tone="ok">${t('presenceSetup.keyOnce', { name: issued.name })}<fs-snippet .text=${issued.key}></fs-snippet></fs-notice>` : nothing}
        ${this.loader.status(keys, errors.keys)}
        <ul ?hidden=${!keys?.length}>
          ${keys?.map((key) => this.renderKey(key))}
        </ul>
      </div>
      ${this.removing === undefined ? nothing : this.renderRemoval(this.removing)}`;
  }
}
