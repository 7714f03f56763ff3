import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import type { CloudStatus } from '../../../../runtime/model/api/cloud.js';
import type { Member } from '../../../../runtime/model/api/members.js';
import { baseStyles, dataStyles, runEvery } from '../../../components/index.js';
import {
  formatDateTime,
  formatNumber,
  formatPreciseTime,
  type LabelKey,
  SECOND,
  t,
} from '../../../i18n/index.js';
import { type Cloud, useCloud } from '../../store/cloud/index.js';
import { useLive } from '../../store/live/index.js';
import { may, useSession } from '../../store/session/index.js';
import { useStatus } from '../../store/status/index.js';
import { succeeded } from '../../store/wrappers.js';
import './access-card.js';
import './claim-card.js';
import './link-state.js';
import './member-list.js';

const REFRESH_MS = 2 * SECOND;
const IN_THE_CLEAR = /^ws:\/\/(?!(127\.0\.0\.1|localhost|\[::1\])[:/])/;

function renderFact(
  label: LabelKey,
  value: number | undefined,
  format: (value: number) => string,
): TemplateResult | typeof nothing {
  return value === undefined
    ? nothing
    : html`<dt>${t(label)}</dt>
        <dd class="numeric">${format(value)}</dd>`;
}

@customElement('fs-cloud-page')
export class CloudPage extends LitElement {
  static override styles = [
    baseStyles,
    dataStyles,
    css`
      .columns {
        display: grid;
        grid-template-columns: repeat(auto-fit, minmax(min(380px, 100%), 1fr));
        align-items: start;
        gap: var(--space-4);
      }
      .facts {
        grid-template-columns: repeat(2, minmax(0, 1fr));
      }
      fs-empty-state a {
        font-weight: 500;
      }
    `,
  ];

  private readonly cloud = useCloud(this);
  private readonly live = useLive(this);
  private readonly session = useSession(this);
  private readonly status = useStatus(this);
  @state() private unlinking?: 'asking' | 'busy';

  constructor() {
    super();
    runEvery(this, REFRESH_MS, () => {
      if (this.live.state.connection === 'connected' && !this.cloud.state.loading) this.load();
    });
  }

  private get isAdmin(): boolean {
    return may(this.session.state, 'admin');
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.cloud.clear();
    this.load();
  }

  private load(): void {
    void this.cloud.load(this.isAdmin);
  }

  private async unlink(): Promise<void> {
    this.unlinking = 'busy';
    await succeeded(this.cloud.unlink());
    this.unlinking = undefined;
  }

  private renderSetup(): TemplateResult {
    const editor = this.status.state.site?.editorPath;
    return html`<fs-card flush>
      <fs-empty-state icon="cloud" heading=${t('cloud.off')} description=${t('cloud.offHint')}>
        ${
          editor !== undefined && this.isAdmin
            ? html`<a class="row" href=${editor} target="_blank"
                >${t('notifications.openEditor')}<fs-icon name="external"></fs-icon
              ></a>`
            : nothing
        }
      </fs-empty-state>
    </fs-card>`;
  }

  private renderLink(status: CloudStatus): TemplateResult {
    return html`<fs-card>
      <div class="stack">
        <fs-cloud-state .status=${status}
          ><h2 class="truncate">${status.stationName || t('cloud.link')}</h2></fs-cloud-state
        >
        ${IN_THE_CLEAR.test(status.address ?? '') ? html`<fs-notice tone="warn">${t('cloud.unencrypted')}</fs-notice>` : nothing}
        <dl class="facts">
          ${renderFact('cloud.connectedAt', status.connectedAt, formatDateTime)}
          ${renderFact('cloud.retryAt', status.retryAt, formatPreciseTime)}
          ${renderFact('cloud.claimedAt', status.claimedAt, formatDateTime)}
          ${renderFact('cloud.waiting', status.waiting, formatNumber)}
          ${renderFact('cloud.oldestWaitingAt', status.oldestWaitingAt, formatDateTime)}
          ${renderFact('cloud.withheld', status.withheld, formatNumber)}
        </dl>
      </div>
    </fs-card>`;
  }

  private renderMembers(members: Member[]): TemplateResult {
    return html`<fs-card flush heading=${t('cloud.members')}
      ><fs-member-list .members=${members}></fs-member-list
    ></fs-card>`;
  }

  private renderContent({ status, claim, members }: Cloud): TemplateResult {
    if (status.state === 'off')
      return html`${this.renderSetup()}${members?.length ? this.renderMembers(members) : nothing}`;
    return html`
      ${claim ? html`<fs-claim-card .claim=${claim}></fs-claim-card>` : nothing}
      ${status.claimed || this.isAdmin ? nothing : html`<fs-notice tone="accent">${t('cloud.askAdmin')}</fs-notice>`}
      <div class="columns">
        <div class="stack">${this.renderLink(status)} ${members ? this.renderMembers(members) : nothing}</div>
        <fs-cloud-access .status=${status}></fs-cloud-access>
      </div>
    `;
  }

  private renderConfirm(): TemplateResult {
    return html`<fs-confirm
      heading=${t('cloud.unlinkQuestion')}
      action=${t('cloud.unlink')}
      ?busy=${this.unlinking === 'busy'}
      @confirm=${this.unlink}
      @close=${() => (this.unlinking = undefined)}
      >${t('cloud.unlinkHint')}</fs-confirm
    >`;
  }

  override render(): TemplateResult {
    const { latest, error } = this.cloud.state;
    const mayUnlink = this.isAdmin && (latest?.status.claimed || latest?.members?.length);
    return html`<div class="stack">
        <fs-page-header heading=${t('cloud.title')} description=${t('cloud.description')}>
          ${mayUnlink ? html`<fs-button icon="scissors" @click=${() => (this.unlinking = 'asking')}>${t('cloud.unlink')}</fs-button>` : nothing}
        </fs-page-header>
        ${error ? html`<fs-load-error message=${error} @retry=${this.load}></fs-load-error>` : nothing}
        ${latest ? this.renderContent(latest) : html`<fs-spinner ?hidden=${Boolean(error)}></fs-spinner>`}
      </div>
      ${this.unlinking ? this.renderConfirm() : nothing}`;
  }
}
