import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import type { AlarmChange } from '../../../runtime/model/alarm.js';
import { baseStyles, type IconName } from '../../components/index.js';
import { formatDateTime, t } from '../../i18n/index.js';
import { formatMoment, levelLabel } from './summary.js';

const CHANGE_ICONS: Record<AlarmChange['change'], IconName> = {
  raised: 'alert',
  cleared: 'check-circle',
  lapsed: 'check-circle',
  acknowledged: 'check',
  shelved: 'clock',
  unshelved: 'clock',
  reminded: 'bell',
  escalated: 'critical',
};

function describe({ change, alarm }: AlarmChange): string {
  if (change === 'shelved' && alarm.shelvedUntil !== undefined)
    return t('alarms.shelvedUntil', { time: formatMoment(alarm.shelvedUntil) });
  const label = t(`alarms.change.${change}`);
  return change === 'raised' || change === 'escalated' ? `${label}: ${levelLabel(alarm.level)}` : label;
}

/** What happened to one alarm, when, and at whose hand. */
@customElement('fs-alarm-log')
export class AlarmLog extends LitElement {
  static override styles = [
    baseStyles,
    css`
      li {
        display: flex;
        gap: var(--space-3);
        padding: 6px 0;
      }
      fs-icon {
        margin-top: 2px;
        color: var(--color-text-secondary);
      }
      .note {
        margin-top: var(--space-1);
        padding: 6px 10px;
        border-radius: var(--radius-control);
        background: var(--color-bg-muted);
      }
    `,
  ];

  @property({ attribute: false }) changes: readonly AlarmChange[] = [];

  override render(): TemplateResult {
    return html`<ol>
      ${this.changes.map(
        (line) =>
          html`<li>
            <fs-icon name=${CHANGE_ICONS[line.change]}></fs-icon>
            <div class="grow">
              <p>${describe(line)}</p>
              <p class="muted small wrap">
                ${formatDateTime(line.time)} · ${line.by ?? t('alarms.byGateway')}
              </p>
              ${line.note ? html`<p class="note wrap">${line.note}</p>` : nothing}
            </div>
          </li>`,
      )}
    </ol>`;
  }
}
