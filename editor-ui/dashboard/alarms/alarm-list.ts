import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import type { Alarm } from '../../../runtime/model/alarm.js';
import { LEVEL_STYLES } from '../../components/alarm-style.js';
import { baseStyles, dataStyles, toneStyles } from '../../components/index.js';
import { usePlace } from '../router.js';
import { needsAttention } from '../store/alarms/index.js';
import './acknowledge-button.js';
import { alarmHref, levelLabel, originsOf, stateBadges, titleOf } from './summary.js';

/** Alarms as rows that open their drawers. */
@customElement('fs-alarm-list')
export class AlarmList extends LitElement {
  static override styles = [
    baseStyles,
    dataStyles,
    toneStyles,
    css`
      :host {
        container-type: inline-size;
      }
      li {
        position: relative;
        display: grid;
        grid-template: 'icon text action' 'icon states states' / auto minmax(0, 1fr) auto;
        gap: 6px var(--space-3);
        align-items: start;
        padding: var(--space-3) var(--space-4);
      }
      li + li {
        border-top: 1px solid var(--color-border-base);
      }
      li:hover {
        background: var(--color-bg-hover);
      }
      fs-icon {
        --icon-size: 32px;
        grid-area: icon;
        padding: 7px;
        border-radius: 50%;
        background: color-mix(in srgb, var(--tone) 11%, transparent);
        color: var(--tone);
      }
      .waiting fs-icon {
        background: var(--tone);
        color: var(--color-text-on-accent);
      }
      .cover {
        display: -webkit-box;
        -webkit-box-orient: vertical;
        -webkit-line-clamp: 2;
      }
      .waiting .cover {
        font-weight: 600;
      }
      .toolbar {
        grid-area: states;
        gap: var(--space-1);
      }
      fs-acknowledge-button {
        position: relative;
        grid-area: action;
        justify-self: end;
      }
      @container (min-width: 820px) {
        li {
          grid-template: 'icon text states action' / auto minmax(0, 1fr) 270px 140px;
          align-items: center;
        }
      }
    `,
  ];

  @property({ attribute: false }) alarms: readonly Alarm[] = [];

  constructor() {
    super();
    // The links keep the page's filters.
    usePlace(this);
  }

  private renderRow(alarm: Alarm): TemplateResult {
    const { tone, icon } = LEVEL_STYLES[alarm.level];
    return html`<li class=${needsAttention(alarm) ? 'waiting' : ''} data-tone=${tone}>
      <fs-icon name=${icon}></fs-icon>
      <div>
        <a class="cover wrap" href=${alarmHref(alarm.id)}>${titleOf(alarm)}</a>
        <p class="muted small truncate">
          ${levelLabel(alarm.level)} · <fs-age .time=${alarm.raisedAt}></fs-age>
          ${originsOf(alarm).map((name) => html` · <bdi>${name}</bdi>`)}
        </p>
      </div>
      <div class="toolbar">${stateBadges(alarm)}</div>
      <fs-acknowledge-button .alarm=${alarm}></fs-acknowledge-button>
    </li>`;
  }

  override render(): TemplateResult {
    return html`<ul>
      ${repeat(
        this.alarms,
        ({ id }) => id,
        (alarm) => this.renderRow(alarm),
      )}
    </ul>`;
  }
}
