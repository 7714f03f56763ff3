import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { styleMap } from 'lit/directives/style-map.js';
import { baseStyles, emit } from '../../../components/index.js';
import { formatDateTime, formatDuration, t } from '../../../i18n/index.js';
import { SPANS_MS } from './timeline.js';

const STEPS = 360;

/** The time slider. It fires `seek` with a time or null for live, `span` with a length, and `play`. */
@customElement('fs-time-bar')
export class TimeBar extends LitElement {
  static override styles = [
    baseStyles,
    css`
      :host {
        --control-height: var(--control-height-compact);
        display: flex;
        align-items: center;
        gap: var(--space-2);
        padding: var(--space-2);
      }
      .track {
        position: relative;
        display: flex;
      }
      input {
        width: 100%;
        height: var(--control-height);
        margin: 0;
        border-radius: var(--radius-small);
        background: linear-gradient(to right, var(--color-accent) var(--filled), var(--color-border-strong) 0)
          center / 100% 4px no-repeat;
        appearance: none;
        cursor: pointer;
      }
      input::-webkit-slider-thumb {
        width: 18px;
        height: 18px;
        border: 3px solid var(--color-bg-surface);
        border-radius: 50%;
        background: var(--color-accent);
        box-shadow: 0 0 0 1px var(--color-accent);
        appearance: none;
      }
      input::-moz-range-thumb {
        width: 12px;
        height: 12px;
        border: 3px solid var(--color-bg-surface);
        border-radius: 50%;
        background: var(--color-accent);
        box-shadow: 0 0 0 1px var(--color-accent);
      }
      time {
        position: absolute;
        bottom: calc(100% + var(--space-4));
        left: var(--filled);
        padding: var(--space-1) var(--space-2);
        translate: calc(-1 * var(--filled));
        border-radius: var(--radius-small);
        background: var(--color-text-primary);
        color: var(--color-bg-surface);
        font-weight: 500;
        white-space: nowrap;
      }
      fs-select {
        flex: none;
      }
      .dot {
        width: 8px;
        height: 8px;
        border-radius: 50%;
        background: var(--color-ok);
      }
      .dot.past {
        background: var(--color-border-strong);
      }
    `,
  ];

  @property({ attribute: false }) at: number | null = null;
  @property({ type: Number }) now = 0;
  @property({ type: Number }) spanMs = 1;
  @property({ type: Boolean }) playing = false;

  private onInput(event: Event): void {
    const stepsBack = STEPS - (event.target as HTMLInputElement).valueAsNumber;
    emit(this, 'seek', stepsBack === 0 ? null : this.now - (stepsBack / STEPS) * this.spanMs);
  }

  override render(): TemplateResult {
    const { at, playing } = this;
    const share = at === null ? 1 : Math.max(0, 1 - (this.now - at) / this.spanMs);
    const moment = at === null ? t('map.live') : formatDateTime(at);
    const spans = SPANS_MS.map((ms) => ({ value: String(ms), label: formatDuration(ms) }));
    return html`
      <fs-button
        variant="ghost"
        icon=${playing ? 'pause' : 'play'}
        label=${t(playing ? 'map.pause' : 'map.play')}
        @click=${() => emit(this, 'play')}
      ></fs-button>
      <fs-select
        compact
        label=${t('map.span')}
        title=${t('map.span')}
        .options=${spans}
        .value=${String(this.spanMs)}
        @change=${({ detail }: CustomEvent<string>) => emit(this, 'span', Number(detail))}
      ></fs-select>
      <div class="track grow" style=${styleMap({ '--filled': `${share * 100}%` })}>
        <input
          type="range"
          max=${STEPS}
          aria-label=${t('map.time')}
          aria-valuetext=${moment}
          .value=${live(String(Math.round(share * STEPS)))}
          @input=${this.onInput}
        />
        <time class="small numeric" ?hidden=${at === null}>${moment}</time>
      </div>
      <fs-button
        class="phone-only"
        variant=${at === null ? 'ghost' : 'primary'}
        icon="pulse"
        label=${t('map.backToLive')}
        @click=${() => emit(this, 'seek', null)}
      ></fs-button>
      <fs-button
        class="desktop-only"
        variant=${at === null ? 'ghost' : 'secondary'}
        title=${t('map.backToLive')}
        @click=${() => emit(this, 'seek', null)}
        ><span class="dot ${at === null ? '' : 'past'}"></span>${t('map.live')}</fs-button
      >
    `;
  }
}
