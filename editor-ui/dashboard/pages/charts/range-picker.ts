import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import type { Span } from '../../../components/chart/samples.js';
import { baseStyles, emit, now } from '../../../components/index.js';
import '../../../components/span-fields.js';
import { formatDuration, HOUR, MINUTE, t } from '../../../i18n/index.js';
import { LIVE_RANGES_MS, type PlotRange, spanOf } from '../../store/plots/index.js';

const FIXED = 'fixed';

function liveRangeLabel(ms: number): string {
  if (ms === HOUR) return t('charts.lastHour');
  if (ms === 24 * HOUR) return t('charts.lastDay');
  return t('charts.last', { duration: formatDuration(ms) });
}

/**
 * Chooses a live or a fixed range, and fires `change` with it. It has no box of its own: in a wrapping row,
 * the menu stays among its neighbours and the two dates take a line below.
 */
@customElement('fs-range-picker')
export class RangePicker extends LitElement {
  static override styles = [
    baseStyles,
    css`
      :host {
        display: contents;
      }
      fs-span-fields {
        order: 1;
        width: 100%;
      }
    `,
  ];

  @property({ attribute: false }) value: PlotRange = { lastMs: HOUR };
  /** Leaves the labels to screen readers. */
  @property({ type: Boolean }) compact = false;

  private choose(choice: string): void {
    const { from, to } = spanOf(this.value, Math.ceil(now() / MINUTE) * MINUTE);
    emit(this, 'change', choice === FIXED ? { from, to } : { lastMs: Number(choice) });
  }

  override render(): TemplateResult {
    const lastMs = 'lastMs' in this.value ? this.value.lastMs : undefined;
    // A plot saved through the API may have any length.
    const lengths = [...new Set([...LIVE_RANGES_MS, lastMs ?? HOUR])].sort((a, b) => a - b);
    const options = [
      ...lengths.map((ms) => ({ value: String(ms), label: liveRangeLabel(ms) })),
      { value: FIXED, label: t('charts.fixedRange') },
    ];
    return html`
      <fs-select
        label=${t('charts.range')}
        ?compact=${this.compact}
        .options=${options}
        .value=${String(lastMs ?? FIXED)}
        @change=${({ detail }: CustomEvent<string>) => this.choose(detail)}
      ></fs-select>
      ${'from' in this.value ? html`<fs-span-fields ?compact=${this.compact} .value=${this.value} @change=${({ detail }: CustomEvent<Span>) => emit(this, 'change', detail)}></fs-span-fields>` : nothing}
    `;
  }
}
