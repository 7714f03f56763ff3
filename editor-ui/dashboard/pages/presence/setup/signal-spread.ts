import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import type { SignalSpread } from '../../../../../runtime/model/api/presence.js';
import type { Thresholds } from '../../../../../runtime/model/presence.js';
import '../../../../components/chart/bars.js';
import type { Bar } from '../../../../components/chart/bars.js';
import { baseStyles, emit } from '../../../../components/index.js';
import { formatNumber, t } from '../../../../i18n/index.js';
import { dbm, zoneOf, zoneToken } from '../zones.js';

/** Detections by signal strength, with the thresholds as handles. It fires `change` with both. */
@customElement('fs-signal-spread')
export class SignalSpreadChart extends LitElement {
  static override styles = [
    baseStyles,
    css`
      /* Each slider covers the plot, but only its thumb, a line with a grip, takes the pointer. */
      input {
        --thumb:
          radial-gradient(
            circle at 50% 10px,
            var(--color-bg-surface) 5px,
            var(--color-text-primary) 6px 8px,
            transparent 9px
          ),
          linear-gradient(var(--color-text-primary) 0 0) bottom / 2px calc(100% - 10px) no-repeat;
        position: absolute;
        inset: 0 -14px;
        width: calc(100% + 28px);
        height: 100%;
        margin: 0;
        background: none;
        appearance: none;
        pointer-events: none;
      }
      input:focus-visible {
        --color-text-primary: var(--color-accent);
        outline: none;
      }
      input::-webkit-slider-thumb {
        width: 28px;
        height: 200px;
        background: var(--thumb);
        box-shadow: none;
        appearance: none;
        cursor: ew-resize;
        pointer-events: auto;
      }
      input::-moz-range-thumb {
        width: 28px;
        height: 200px;
        border: 0;
        background: var(--thumb);
        cursor: ew-resize;
        pointer-events: auto;
      }
    `,
  ];

  @property({ attribute: false }) bins: SignalSpread['bins'] = [];
  @property({ attribute: false }) value!: Thresholds;

  /** It only widens, or a handle would slide away under the pointer. */
  private axis = { min: -100, max: -30 };

  protected override willUpdate(): void {
    const all = [this.value.mediumDbm, this.value.nearDbm, ...this.bins.map(({ rssi }) => rssi)];
    this.axis = { min: Math.min(this.axis.min, ...all), max: Math.max(this.axis.max, ...all) };
  }

  private get bars(): Bar[] {
    const counts = new Map(this.bins.map(({ rssi, detections }) => [rssi, detections]));
    return Array.from({ length: this.axis.max - this.axis.min + 1 }, (_, index) => {
      const rssi = this.axis.min + index;
      const zone = zoneOf(rssi, this.value);
      const part = {
        label: t(`presence.zone.${zone}`),
        token: zoneToken(zone),
        value: counts.get(rssi) ?? 0,
      };
      return { label: rssi % 10 === 0 ? formatNumber(rssi) : '', title: dbm(rssi), parts: [part] };
    });
  }

  /** Neither passes the other. */
  private move(name: keyof Thresholds, to: number): void {
    const { nearDbm, mediumDbm } = this.value;
    const kept = name === 'nearDbm' ? Math.min(-1, Math.max(to, mediumDbm + 1)) : Math.min(to, nearDbm - 1);
    emit(this, 'change', { nearDbm, mediumDbm, [name]: kept });
  }

  /** A threshold lies on the left edge of its bar. */
  private renderHandle(name: keyof Thresholds): TemplateResult {
    return html`<input
      type="range"
      aria-label=${t(`presenceSetup.${name}`)}
      min=${this.axis.min}
      max=${this.axis.max + 1}
      .value=${live(String(this.value[name]))}
      @input=${({ target }: Event) => this.move(name, (target as HTMLInputElement).valueAsNumber)}
    />`;
  }

  override render(): TemplateResult {
    return html`<fs-bars label=${t('presenceSetup.spread')} .bars=${this.bars}>
      ${this.renderHandle('mediumDbm')}${this.renderHandle('nearDbm')}
    </fs-bars>`;
  }
}
