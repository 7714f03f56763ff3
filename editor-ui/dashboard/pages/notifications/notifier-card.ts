import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import type { Notifier, TestResult } from '../../../../runtime/model/api/notifications.js';
import {
  baseStyles,
  dataStyles,
  emit,
  type IconName,
  type Tone,
  toneStyles,
} from '../../../components/index.js';
import { formatNumber, t } from '../../../i18n/index.js';
import { useNotifications } from '../../store/notifications/index.js';

const STATE_LOOKS: Record<Notifier['state'], { tone: Tone; icon: IconName }> = {
  unset: { tone: 'neutral', icon: 'minus-circle' },
  ok: { tone: 'ok', icon: 'check-circle' },
  failing: { tone: 'danger', icon: 'alert' },
  disabled: { tone: 'warn', icon: 'close-circle' },
};

function renderResult({ delivered, detail }: TestResult): TemplateResult {
  return html`<fs-notice tone=${delivered ? 'ok' : 'danger'}>
    ${t(delivered ? 'notifications.testDelivered' : 'notifications.testFailed')} ${detail}
  </fs-notice>`;
}

/** One notifier and its test button. It fires `tested`. */
@customElement('fs-notifier-card')
export class NotifierCard extends LitElement {
  static override styles = [
    baseStyles,
    dataStyles,
    toneStyles,
    css`
      fs-card {
        height: 100%;
      }
      .cause {
        color: var(--tone);
      }
      fs-button {
        justify-self: start;
      }
    `,
  ];

  @property({ attribute: false }) notifier!: Notifier;
  @state() private testing = false;
  @state() private result?: TestResult;
  private readonly notifications = useNotifications(this);

  private async test(): Promise<void> {
    this.testing = true;
    this.result = undefined;
    this.result = await this.notifications.test(this.notifier.id);
    this.testing = false;
    emit(this, 'tested');
  }

  private renderActivity({ waiting, oldestWaitingAt, lastDeliveredAt }: Notifier): TemplateResult {
    return html`
      <dl class="facts">
        <dt>${t('notifications.waiting')}</dt>
        <dd class="numeric">${formatNumber(waiting)}</dd>
        ${
          oldestWaitingAt === undefined
            ? nothing
            : html`<dt>${t('notifications.oldest')}</dt>
                <dd><fs-age .time=${oldestWaitingAt}></fs-age></dd>`
        }
        <dt>${t('notifications.lastDelivered')}</dt>
        <dd><fs-age .time=${lastDeliveredAt}></fs-age></dd>
      </dl>
      <fs-button ?busy=${this.testing} @click=${this.test}>${t('notifications.test')}</fs-button>
      ${this.result ? renderResult(this.result) : nothing}
    `;
  }

  override render(): TemplateResult {
    const { name, channel, address, state, detail } = this.notifier;
    const { tone, icon } = STATE_LOOKS[state];
    return html`<fs-card>
      <div class="stack">
        <div>
          <div class="row">
            <h2 class="grow truncate">${name}</h2>
            <fs-badge tone=${tone} icon=${icon}>${t(`notifications.state.${state}`)}</fs-badge>
          </div>
          <p class="muted small wrap">
            ${[t(`notifications.channel.${channel}`), address].filter(Boolean).join(' · ')}
          </p>
        </div>
        ${detail ? html`<p class="cause wrap" data-tone=${tone}>${detail}</p>` : nothing}
        ${state === 'unset' ? html`<p class="muted">${t('notifications.unsetHint')}</p>` : this.renderActivity(this.notifier)}
      </div>
    </fs-card>`;
  }
}
