import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import type { Delivery, Notifier } from '../../../../runtime/model/api/notifications.js';
import { baseStyles, dataStyles, type IconName, type Tone } from '../../../components/index.js';
import { t } from '../../../i18n/index.js';
import { formatMoment } from '../../alarms/summary.js';

const STATE_LOOKS: Record<Delivery['state'], { tone: Tone; icon: IconName }> = {
  waiting: { tone: 'warn', icon: 'clock' },
  delivered: { tone: 'ok', icon: 'check-circle' },
  failed: { tone: 'danger', icon: 'close-circle' },
};

export const DELIVERY_STATES = Object.keys(STATE_LOOKS) as Delivery['state'][];

@customElement('fs-delivery-table')
export class DeliveryTable extends LitElement {
  static override styles = [
    baseStyles,
    dataStyles,
    css`
      td {
        vertical-align: top;
      }
      .outcome {
        width: clamp(150px, 30vw, 240px);
      }
      .outcome p {
        margin-top: 2px;
      }
    `,
  ];

  @property({ attribute: false }) deliveries: Delivery[] = [];
  @property({ attribute: false }) notifiers: Notifier[] = [];

  private renderRow(delivery: Delivery): TemplateResult {
    const { id, notifier, title, state, attempts, detail, createdAt, lastAttemptAt } = delivery;
    const { tone, icon } = STATE_LOOKS[state];
    const name = this.notifiers.find((other) => other.id === notifier)?.name ?? t('notifications.removed');
    return html`<tr>
      <td>
        <p class="wrap" title=${id}>${title}</p>
        <p class="muted small wrap">${formatMoment(createdAt)} · ${name}</p>
        ${detail ? html`<p class="small wrap">${t('notifications.lastFailure', { detail })}</p>` : nothing}
      </td>
      <td class="outcome">
        <fs-badge tone=${tone} icon=${icon}>${t(`notifications.delivery.${state}`)}</fs-badge>
        ${
          lastAttemptAt === undefined
            ? nothing
            : html`<p class="muted small">
                ${t('notifications.attempts', { count: attempts })} · <fs-age .time=${lastAttemptAt}></fs-age>
              </p>`
        }
      </td>
    </tr>`;
  }

  override render(): TemplateResult {
    return html`<table>
      <thead>
        <tr>
          <th>${t('notifications.notification')}</th>
          <th class="outcome">${t('notifications.state')}</th>
        </tr>
      </thead>
      <tbody>
        ${this.deliveries.map((delivery) => this.renderRow(delivery))}
      </tbody>
    </table>`;
  }
}
