import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { baseStyles, now, renderEvery } from '../../../../components/index.js';
import '../../../../components/number-field.js';
import { formatDuration, SECOND, t } from '../../../../i18n/index.js';
import { replaceQuery } from '../../../router.js';
import { useDevices } from '../../../store/devices/index.js';
import { may, useSession } from '../../../store/session/index.js';
import { type SearchRequest, type Target, useTargets } from '../../../store/targets/index.js';
import { succeeded } from '../../../store/wrappers.js';
import { statusBadge, targetName } from './describe.js';
import './search-report.js';
import './target-dialog.js';

type Surroundings = NonNullable<SearchRequest['environment']>;
const SURROUNDINGS: Surroundings[] = ['open', 'suburban', 'indoor', 'dense_indoor', 'industrial'];

@customElement('fs-target-details')
export class TargetDetails extends LitElement {
  static override styles = [
    baseStyles,
    css`
      .notes {
        white-space: pre-wrap;
      }
      form {
        display: grid;
        grid-template-columns: 2fr 3fr;
        gap: var(--space-2);
      }
      form > :is(fs-button, p) {
        grid-column: 1 / -1;
      }
    `,
  ];

  @property({ attribute: false }) target!: Target;
  @state() private forS?: number = 60;
  @state() private environment: Surroundings = 'suburban';
  @state() private dialog?: 'edit' | 'delete';
  @state() private busy = false;

  private readonly targets = useTargets(this);
  private readonly devices = useDevices(this);
  private readonly session = useSession(this);

  constructor() {
    super();
    renderEvery(this, SECOND);
  }

  private get editable(): boolean {
    return may(this.session.state, 'operator');
  }

  private async track(event: Event): Promise<void> {
    event.preventDefault();
    const { forS, environment } = this;
    if (this.busy || forS === undefined) return;
    this.busy = true;
    await succeeded(this.targets.track(this.target.id, { forS, environment }));
    this.busy = false;
  }

  private renderForm(): TemplateResult {
    return html`<form @submit=${this.track}>
      <fs-number
        required
        integer
        min="10"
        max="600"
        label=${t('targets.duration')}
        unit=${t('targets.seconds')}
        .value=${this.forS}
        @change=${({ detail }: CustomEvent<number | undefined>) => (this.forS = detail)}
      ></fs-number>
      <fs-select
        label=${t('targets.surroundings')}
        .options=${SURROUNDINGS.map((value) => ({ value, label: t(`targets.surroundings.${value}`) }))}
        .value=${this.environment}
        @change=${({ detail }: CustomEvent<Surroundings>) => (this.environment = detail)}
      ></fs-select>
      <fs-button type="submit" variant="primary" icon="target" ?busy=${this.busy}
        >${t('targets.track')}</fs-button
      >
      <p class="muted small">${t('targets.trackHint')}</p>
    </form>`;
  }

  private renderProgress(): TemplateResult {
    const leftS = Math.ceil((this.target.search!.endsAt - now()) / SECOND);
    return html`<div class="row">
      <p class="grow numeric">
        ${leftS > 0 ? t('targets.left', { time: formatDuration(leftS * SECOND) }) : t('targets.finishing')}
      </p>
      <fs-button ?hidden=${!this.editable} @click=${() => succeeded(this.targets.stop(this.target.id))}
        >${t('targets.stop')}</fs-button
      >
    </div>`;
  }

  private renderActions(): TemplateResult {
    const resolved = this.target.status === 'resolved';
    return html`<div class="toolbar">
      <fs-button
        compact
        icon=${resolved ? 'undo' : 'check'}
        @click=${() => succeeded(this.targets.setStatus(this.target.id, resolved ? 'active' : 'resolved'))}
        >${t(resolved ? 'targets.reopen' : 'targets.resolve')}</fs-button
      >
      <fs-button
        compact
        icon="edit"
        label=${t('targets.edit')}
        @click=${() => (this.dialog = 'edit')}
      ></fs-button>
      <fs-button
        compact
        icon="trash"
        label=${t('common.delete')}
        @click=${() => (this.dialog = 'delete')}
      ></fs-button>
    </div>`;
  }

  private renderDialog(): TemplateResult {
    const close = (): void => (this.dialog = undefined);
    if (this.dialog === 'edit')
      return html`<fs-target-dialog .target=${this.target} @close=${close}></fs-target-dialog>`;
    return html`<fs-confirm
      heading=${t('targets.deleteHeading')}
      action=${t('common.delete')}
      @confirm=${() => succeeded(this.targets.remove(this.target.id))}
      @close=${close}
      >${t('targets.deleteHint')}</fs-confirm
    >`;
  }

  override render(): TemplateResult {
    const { target, editable } = this;
    const { mac, status, notes, tags, search } = target;
    return html`<div class="stack">
        <div class="row">
          <fs-button
            variant="ghost"
            compact
            icon="arrow-left"
            label=${t('targets.all')}
            @click=${() => replaceQuery({ target: undefined })}
          ></fs-button>
          <div class="grow">
            <h2 class="wrap">${targetName(this.devices.state, target)}</h2>
            <p class="muted small wrap">${[mac, ...tags].join(' · ')}</p>
          </div>
          ${statusBadge(target)}
        </div>
        ${notes ? html`<p class="notes wrap" .textContent=${notes}></p>` : nothing}
        ${status === 'tracking' ? this.renderProgress() : nothing}
        ${search ? html`<fs-search-report .search=${search}></fs-search-report>` : nothing}
        ${editable && status === 'active' ? this.renderForm() : nothing}
        ${editable ? this.renderActions() : nothing}
      </div>
      ${this.dialog ? this.renderDialog() : nothing}`;
  }
}
