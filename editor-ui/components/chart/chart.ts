import { css, html, LitElement, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property, query, state } from 'lit/decorators.js';
import { styleMap } from 'lit/directives/style-map.js';
import { formatDateTime, SECOND, t } from '../../i18n/index.js';
import { emit } from '../events.js';
import { listenToWindow } from '../listen.js';
import '../spinner.js';
import { baseStyles } from '../styles.js';
import { formatSample, legendEntry, legendStyles, swatch } from './legend.js';
import { seriesToken } from '../palette.js';
import { type ColoredTrace, type PlotArea, PlotCanvas } from './plot-canvas.js';
import { nearest, type Sample, type Span, type Trace, within } from './samples.js';

const MIN_DRAG_PX = 8;
const MIN_ZOOM_MS = 2 * SECOND;
/** A sample further from the cursor than this share of the span says nothing about that moment. */
const CURSOR_REACH = 0.1;

/**
 * Traces over time, with one axis per unit. Dragging across it, or Shift with the arrow keys and then Enter,
 * fires `zoom` with a `Span`; the owner decides what to show. `--chart-height` sets the height of the plot.
 */
@customElement('fs-chart')
export class TimeChart extends LitElement {
  static override styles = [
    baseStyles,
    legendStyles,
    css`
      .plot {
        position: relative;
        height: var(--chart-height, 240px);
      }
      canvas,
      .area,
      .area > * {
        position: absolute;
      }
      .area {
        cursor: crosshair;
        touch-action: pan-y;
        user-select: none;
      }
      .area > * {
        pointer-events: none;
      }
      .message {
        inset: 0;
        display: grid;
        place-items: center;
      }
      .message p {
        padding: var(--space-1) var(--space-3);
        background: var(--color-bg-surface);
      }
      .cursor,
      .selection {
        top: 0;
        height: 100%;
      }
      .cursor {
        border-left: 1px dashed var(--color-text-secondary);
      }
      .selection {
        border-inline: 1px solid var(--color-accent);
        background: var(--color-accent-soft);
      }
      .dot {
        width: 10px;
        height: 10px;
        margin: -5px;
        border: 2px solid var(--color-bg-surface);
        border-radius: 50%;
      }
      .tooltip {
        z-index: 1;
        top: 0;
        width: max-content;
        max-width: min(320px, 100%);
        padding: var(--space-2) var(--space-3);
        border: 1px solid var(--color-border-base);
        border-radius: var(--radius-control);
        background: var(--color-bg-surface);
        box-shadow: var(--shadow-floating);
      }
      .tooltip strong {
        margin-left: var(--space-2);
        white-space: nowrap;
      }
    `,
  ];

  @property({ attribute: false }) traces: readonly Trace[] = [];
  @property({ attribute: false }) span: Span = { from: 0, to: 1 };
  @property() label = '';
  @property({ type: Boolean }) loading = false;

  @state() private muted: ReadonlySet<number> = new Set();
  /** The time under the pointer or the keyboard's cursor. */
  @state() private cursor?: number;
  /** The time at which a selection began. */
  @state() private anchor?: number;
  @query('canvas') private readonly canvas!: HTMLCanvasElement;
  @query('.area') private readonly areaElement!: HTMLElement;

  private plot?: PlotCanvas;
  private area: PlotArea = { left: 0, top: 0, width: 1, height: 1 };
  private readonly resizes = new ResizeObserver(() => this.draw());

  constructor() {
    super();
    listenToWindow(this, 'theme-change', () => this.draw());
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.resizes.observe(this);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.resizes.disconnect();
    this.plot?.destroy();
    this.plot = undefined;
  }

  protected override updated(changed: PropertyValues): void {
    if (['traces', 'span', 'muted'].some((name) => changed.has(name))) this.draw();
  }

  private get colored(): ColoredTrace[] {
    return this.traces.map((trace, index) => ({ ...trace, token: seriesToken(index) }));
  }

  private get shown(): ColoredTrace[] {
    return this.colored.filter((_, index) => !this.muted.has(index));
  }

  private draw(): void {
    if (!this.isConnected || !this.canvas || this.clientWidth === 0) return;
    this.plot ??= new PlotCanvas(this.canvas);
    this.area = this.plot.draw(this.shown, this.span);
    const { style } = this.areaElement;
    for (const [side, px] of Object.entries(this.area)) style.setProperty(side, `${px}px`);
  }

  private xOf(time: number): number {
    return ((time - this.span.from) / (this.span.to - this.span.from)) * this.area.width;
  }

  private timeAt({ clientX }: PointerEvent): number {
    const share = (clientX - this.areaElement.getBoundingClientRect().left) / this.area.width;
    return this.span.from + Math.max(0, Math.min(1, share)) * (this.span.to - this.span.from);
  }

  private onPointerDown(event: PointerEvent): void {
    if (event.button !== 0) return;
    this.areaElement.setPointerCapture(event.pointerId);
    this.anchor = this.cursor = this.timeAt(event);
  }

  private onPointerLeave({ pointerType }: PointerEvent): void {
    // A finger leaves as soon as it lifts, which is when the tooltip can be read.
    if (pointerType !== 'touch') this.clearCursor();
  }

  private clearCursor(): void {
    this.anchor = this.cursor = undefined;
  }

  private finishSelection(): void {
    const { anchor, cursor } = this;
    this.anchor = undefined;
    if (anchor === undefined || cursor === undefined) return;
    if (Math.abs(this.xOf(anchor) - this.xOf(cursor)) < MIN_DRAG_PX) return;
    const from = Math.floor(Math.min(anchor, cursor));
    this.cursor = undefined;
    emit(this, 'zoom', { from, to: Math.max(from + MIN_ZOOM_MS, Math.ceil(Math.max(anchor, cursor))) });
  }

  private onKeyDown(event: KeyboardEvent): void {
    if (event.key === 'Enter') return this.finishSelection();
    if (event.key !== 'ArrowLeft' && event.key !== 'ArrowRight') return;
    event.preventDefault();
    const { from, to } = this.span;
    const start = this.cursor ?? to;
    const step = (to - from) / (event.key === 'ArrowLeft' ? -50 : 50);
    this.anchor = event.shiftKey ? (this.anchor ?? start) : undefined;
    this.cursor = Math.max(from, Math.min(to, start + step));
  }

  private toggle(index: number): void {
    const muted = new Set(this.muted);
    if (!muted.delete(index)) muted.add(index);
    this.muted = muted;
  }

  private renderSelection(anchor: number, cursor: number): TemplateResult {
    const [start, end] = [this.xOf(anchor), this.xOf(cursor)];
    const place = { left: `${Math.min(start, end)}px`, width: `${Math.abs(end - start)}px` };
    return html`<div class="selection" style=${styleMap(place)}></div>`;
  }

  private renderCursor(cursor: number): TemplateResult {
    const reach = (this.span.to - this.span.from) * CURSOR_REACH;
    const readings = this.shown.flatMap((trace): { trace: ColoredTrace; sample: Sample }[] => {
      const sample = nearest(within(trace.points, this.span), cursor);
      return sample && Math.abs(sample[0] - cursor) <= reach ? [{ trace, sample }] : [];
    });
    const samples = readings.map(({ sample }) => sample).sort(([a], [b]) => a - b);
    const time = nearest(samples, cursor)?.[0] ?? cursor;
    const x = this.xOf(cursor);
    // Beside the cursor, on the roomier side, and never beyond the plot.
    const shift =
      x < this.area.width / 2
        ? `min(${x + 14}px, ${this.area.width}px - 100%)`
        : `max(0px, ${x - 14}px - 100%)`;

    return html`
      <div class="cursor" style=${styleMap({ left: `${x}px` })}></div>
      ${readings.map(({ trace, sample: [at, value] }) => {
        const place = { left: `${this.xOf(at)}px`, top: `${this.plot?.yOf(trace, value)}px` };
        return html`<div
          class="dot"
          style=${styleMap({ ...place, background: `var(${trace.token})` })}
        ></div>`;
      })}
      <div class="tooltip small numeric" role="status" style=${styleMap({ translate: shift })}>
        <p class="muted">${formatDateTime(time)}</p>
        ${readings.map(({ trace, sample }) => html`<p class="row">${swatch(trace)}<span class="grow truncate">${trace.label}</span><strong>${formatSample(trace, sample[1])}</strong></p>`)}
      </div>
    `;
  }

  private renderOverlay(): TemplateResult {
    const { anchor, cursor } = this;
    if (this.traces.every(({ points }) => within(points, this.span).length === 0)) {
      return html`<div class="message muted">
        ${this.loading ? html`<fs-spinner></fs-spinner>` : html`<p>${t('charts.noData')}</p>`}
      </div>`;
    }
    if (cursor === undefined) return html``;
    return html`${anchor === undefined ? nothing : this.renderSelection(anchor, cursor)}${this.renderCursor(cursor)}`;
  }

  override render(): TemplateResult {
    return html`
      <div class="plot" aria-busy=${this.loading}>
        <canvas aria-hidden="true"></canvas>
        <div
          class="area"
          tabindex="0"
          role="application"
          aria-label=${t('charts.plotLabel', { name: this.label })}
          @pointerdown=${this.onPointerDown}
          @pointermove=${(event: PointerEvent) => (this.cursor = this.timeAt(event))}
          @pointerup=${this.finishSelection}
          @pointerleave=${this.onPointerLeave}
          @pointercancel=${this.clearCursor}
          @blur=${this.clearCursor}
          @keydown=${this.onKeyDown}
        >
          ${this.renderOverlay()}
        </div>
      </div>
      <ul class="legend">
        ${this.colored.map((trace, index) => legendEntry(trace, this.span, !this.muted.has(index), () => this.toggle(index)))}
      </ul>
    `;
  }
}
