import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { LEVEL_STYLES } from '../../components/alarm-style.js';
import { baseStyles, toneStyles } from '../../components/index.js';
import { t } from '../../i18n/index.js';
import { useAlarms, waitingAlarms, worstFirst } from '../store/alarms/index.js';

const MAX_SHOWN = 99;

/** How many alarms wait for a person, in the colour of the worst. */
@customElement('fs-alarm-count')
export class AlarmCount extends LitElement {
  static override styles = [
    baseStyles,
    toneStyles,
    css`
      [data-tone] {
        display: block;
        min-width: 18px;
        padding: 0 5px;
        border-radius: var(--radius-round);
        background: var(--tone);
        color: var(--color-text-on-accent);
        font-size: 11px;
        font-weight: 650;
        line-height: 18px;
        text-align: center;
      }
    `,
  ];

  private readonly alarms = useAlarms(this);

  override render(): TemplateResult {
    const waiting = waitingAlarms(this.alarms.state).sort(worstFirst);
    const count = waiting.length;
    if (!waiting[0]) return html``;
    return html`<span
      role="img"
      aria-label=${t('alarms.waiting', { count })}
      data-tone=${LEVEL_STYLES[waiting[0].level].tone}
      >${count > MAX_SHOWN ? `${MAX_SHOWN}+` : count}</span
    >`;
  }
}
