import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import type { Alarm } from '../../../runtime/model/alarm.js';
import { LEVEL_STYLES } from '../../components/alarm-style.js';
import { baseStyles, toneStyles } from '../../components/index.js';
import { t } from '../../i18n/index.js';
import { hrefTo, usePlace } from '../router.js';
import { standingAlarms, useAlarms } from '../store/alarms/index.js';
import './acknowledge-button.js';
import './sound/alarm-sound.js';
import { alarmHref, levelLabel, originsOf, titleOf } from './summary.js';

/** The worst open alarm, above every page. */
@customElement('fs-alarm-banner')
export class AlarmBanner extends LitElement {
  static override styles = [
    baseStyles,
    toneStyles,
    css`
      section {
        gap: var(--space-3);
        min-height: 48px;
        padding: var(--space-1) var(--space-page);
        border-bottom: 1px solid color-mix(in srgb, var(--tone) 35%, transparent);
        background: color-mix(in srgb, var(--tone) 12%, var(--color-bg-surface));
      }
      fs-icon {
        --icon-size: 28px;
        padding: 5px;
        border-radius: 50%;
        background: var(--tone);
        color: var(--color-text-on-accent);
      }
      .alarm {
        display: flex;
        align-items: baseline;
        column-gap: var(--space-3);
        color: inherit;
      }
      .alarm:hover strong,
      .more:hover {
        text-decoration: underline;
      }
      .alarm .muted {
        flex-shrink: 4;
      }
      .more {
        flex: none;
        color: inherit;
        font-weight: 500;
        line-height: var(--control-height);
      }
      .calm {
        border-color: var(--color-border-base);
        background: var(--color-bg-surface);
      }
      .calm fs-icon {
        background: none;
        color: var(--tone);
      }
      .calm strong {
        font-weight: 500;
      }
      @media (max-width: 767px) {
        .alarm {
          flex-direction: column;
          align-items: stretch;
          line-height: 1.35;
        }
      }
    `,
  ];

  private readonly alarms = useAlarms(this);

  constructor() {
    super();
    // The link to the alarm leads over the current page.
    usePlace(this);
  }

  private renderAlarm(alarm: Alarm, others: number): TemplateResult {
    const { tone, icon } = LEVEL_STYLES[alarm.level];
    const facts = [
      levelLabel(alarm.level),
      !alarm.active && t('alarms.state.cleared'),
      alarm.acknowledged && t('alarms.state.acknowledged'),
      ...originsOf(alarm),
    ];
    return html`<section
      class="row ${alarm.acknowledged ? 'calm' : ''}"
      data-tone=${tone}
      aria-label=${t('alarms.banner')}
    >
      <fs-icon name=${icon}></fs-icon>
      <a class="alarm grow" href=${alarmHref(alarm.id)}>
        <strong class="truncate">${titleOf(alarm)}</strong>
        <span class="muted small truncate"
          >${facts.filter(Boolean).map((fact) => html`<bdi>${fact}</bdi> · `)}<fs-age
            .time=${alarm.raisedAt}
          ></fs-age
        ></span>
      </a>
      ${others > 0 ? html`<a class="more" href=${hrefTo('/alarms')}>${t('alarms.more', { count: others })}</a>` : nothing}
      <fs-acknowledge-button .alarm=${alarm}></fs-acknowledge-button>
    </section>`;
  }

  override render(): TemplateResult {
    const [worst, ...others] = standingAlarms(this.alarms.state);
    const { news } = this.alarms.state;
    // A new element each time, so that the same words are read out again.
    const spoken = news[0] && keyed(news, html`<p>${levelLabel(news[0].level)}: ${titleOf(news[0])}</p>`);
    return html`
      <div class="visually-hidden" aria-live="assertive">${spoken}</div>
      ${worst ? this.renderAlarm(worst, others.length) : nothing}
      <fs-alarm-sound></fs-alarm-sound>
    `;
  }
}
