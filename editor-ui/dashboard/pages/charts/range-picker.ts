import { css, html, LitElement, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import type { Span } from '../../../components/chart/samples.js';
import { baseStyles, emit, now } from '../../../components/index.js';
import { formatDuration, HOUR, MINUTE, t } from '../../../i18n/index.js';
import { LIVE_RANGES_MS, type PlotRange, spanOf } from '../../store/plots/index.js';

const FIXED = 'fixed';

/** What a `datetime-local` field takes: the viewer's wall clock, with no zone. */
function toField(time: number): string {
  return new Date(time - new Date(time).getTimezoneOffset() * MINUTE).toISOString().slice(0, 16);
}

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
      .dates {
        display: grid;
        grid-template-columns: repeat(auto-fit, minmax(190px, 1fr));
        gap: var(--space-2);
        order: 1;
        width: 100%;
      }
    `,
  ];

  @property({ attribute: false }) value: PlotRange = { lastMs: HOUR };
  /** Leaves the labels to screen readers. */
  @property({ type: Boolean }) compact = false;

  /** The dates as typed, which need not make a range yet. */
  @state() private typed?: Record<keyof Span, string>;

  protected override willUpdate(changed: PropertyValues<this>): void {
    if (!changed.has('value')) return;
    const { value } = this;
    this.typed = 'from' in value ? { from: toField(value.from), to: toField(value.to) } : undefined;
  }

  private choose(choice: string): void {
    const { from, to } = spanOf(this.value, Math.ceil(now() / MINUTE) * MINUTE);
    emit(this, 'change', choice === FIXED ? { from, to } : { lastMs: Number(choice) });
  }

  private type(end: keyof Span, text: string): void {
    this.typed = { ...this.typed!, [end]: text };
    if (this.typedSpan) emit(this, 'change', this.typedSpan);
  }

  private get typedSpan(): Span | undefined {
    const [from, to] = [Date.parse(this.typed!.from), Date.parse(this.typed!.to)];
    return from >= 0 && from < to ? { from, to } : undefined;
  }

  private renderDate(end: keyof Span, error = ''): TemplateResult {
    return html`<fs-input
      type="datetime-local"
      label=${t(`charts.${end}`)}
      ?compact=${this.compact}
      .value=${this.typed![end]}
      error=${error}
      @change=${({ detail }: CustomEvent<string>) => this.type(end, detail)}
    ></fs-input>`;
  }

  override render(): TemplateResult {
    const lastMs = 'lastMs' in this.value ? this.value.lastMs : undefined;
    // A plot saved through the API may have any length.
    const lengths = [...new Set([...LIVE_RANGES_MS, lastMs ?? HOUR])].sort((a, b) => a - b);
    const options = [
      ...lengths.map((ms) => ({ value: String(ms), label: liveRangeLabel(ms) })),
      { value: FIXED, label: t('charts.fixedRange') },
    ];
    // A zoom can be shorter than the fields' minute, and is a sound range all the same.
    const reversed = this.typed && !this.typedSpan && this.typed.from !== this.typed.to;
    return html`
      <fs-select
        label=${t('charts.range')}
        ?compact=${this.compact}
        .options=${options}
        .value=${String(lastMs ?? FIXED)}
        @change=${({ detail }: CustomEvent<string>) => this.choose(detail)}
      ></fs-select>
      ${this.typed ? html`<div class="dates">${this.renderDate('from')}${this.renderDate('to', reversed ? t('charts.badRange') : '')}</div>` : nothing}
    `;
  }
}
