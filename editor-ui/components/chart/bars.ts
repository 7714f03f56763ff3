import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { styleMap } from 'lit/directives/style-map.js';
import { formatNumber } from '../../i18n/index.js';
import { baseStyles } from '../styles.js';

export interface Bar {
  /** Below it, on the axis. */
  label: string;
  /** Heads its tooltip. */
  title: string;
  /** From the bottom up. `token` names a colour. */
  parts: { label: string; token: string; value: number }[];
  /** Why nothing is known here. The place is hatched, so that it cannot be taken for zero. */
  gap?: string;
}

const totalOf = ({ parts }: Bar): number => parts.reduce((sum, { value }) => sum + value, 0);

/** A round number at or above the peak, whose half is whole. */
function ceilingOf(peak: number): number {
  const step = Math.max(2, 10 ** Math.floor(Math.log10(peak || 1)) / 5);
  return Math.max(1, Math.ceil(peak / step)) * step;
}

/** Stacked bars of counts. Its content lies over the plot, whose height `--chart-height` sets. */
@customElement('fs-bars')
export class Bars extends LitElement {
  static override styles = [
    baseStyles,
    css`
      :host {
        display: grid;
        grid-template-columns: auto minmax(0, 1fr);
        gap: var(--space-2);
        padding: var(--space-2) 0 var(--space-6);
        font-size: 11px;
        font-variant-numeric: tabular-nums;
      }
      .scale {
        display: flex;
        flex-direction: column;
        justify-content: space-between;
        line-height: 0;
        text-align: end;
      }
      .plot {
        position: relative;
        height: var(--chart-height, 200px);
        border-bottom: 1px solid var(--color-border-strong);
        background: linear-gradient(var(--color-border-base) 1px, transparent 0) 0 0 / 100% 50%;
      }
      ol {
        display: flex;
        height: 100%;
      }
      li {
        position: relative;
        display: flex;
        flex: 1;
        flex-direction: column-reverse;
        align-items: center;
        min-width: 0;
      }
      li:hover {
        background-color: var(--color-bg-hover);
      }
      .gap {
        background-image: repeating-linear-gradient(
          135deg,
          var(--color-border-base) 0 1px,
          transparent 0 7px
        );
      }
      .part {
        width: min(72%, 56px);
      }
      .part:last-of-type {
        border-radius: 3px 3px 0 0;
      }
      .label {
        position: absolute;
        top: calc(100% + 6px);
        white-space: nowrap;
      }
      .tooltip {
        position: absolute;
        z-index: 1;
        top: 0;
        padding: var(--space-2) var(--space-3);
        border: 1px solid var(--color-border-base);
        border-radius: var(--radius-control);
        background: var(--color-bg-surface);
        box-shadow: var(--shadow-floating);
        pointer-events: none;
      }
      .swatch {
        width: 8px;
        height: 8px;
        border-radius: 2px;
      }
    `,
  ];

  @property({ attribute: false }) bars: readonly Bar[] = [];
  @property() label = '';
  @state() private pointed?: number;

  private renderBar(bar: Bar, index: number, ceiling: number): TemplateResult {
    const figures = bar.parts.map(({ label, value }) => `${label} ${formatNumber(value)}`).join(', ');
    return html`<li
      class=${bar.gap ? 'gap' : ''}
      aria-label="${bar.title}: ${bar.gap ?? (figures || '–')}"
      @pointerenter=${() => (this.pointed = index)}
    >
      ${bar.parts.filter(({ value }) => value > 0).map(({ token, value }) => html`<div class="part" style=${styleMap({ height: `${(100 * value) / ceiling}%`, background: `var(${token})` })}></div>`)}
      <span class="label muted" aria-hidden="true">${bar.label}</span>
    </li>`;
  }

  private renderTooltip(index: number): unknown {
    const bar = this.bars[index];
    if (!bar || (!bar.gap && bar.parts.length === 0)) return nothing;
    const share = 100 / this.bars.length;
    const place =
      index * share < 50 ? { left: `${(index + 1) * share}%` } : { right: `${100 - index * share}%` };
    return html`<div class="tooltip small" aria-hidden="true" style=${styleMap(place)}>
      <p class="muted">${bar.title}</p>
      ${bar.gap ?? bar.parts.map(({ label, token, value }) => html`<p class="row"><span class="swatch" style=${styleMap({ background: `var(${token})` })}></span><span class="grow">${label}</span><strong>${formatNumber(value)}</strong></p>`)}
    </div>`;
  }

  private onPointerLeave({ pointerType }: PointerEvent): void {
    // A finger leaves as soon as it lifts, which is when the tooltip can be read.
    if (pointerType !== 'touch') this.pointed = undefined;
  }

  override render(): TemplateResult {
    const ceiling = ceilingOf(Math.max(0, ...this.bars.map(totalOf)));
    return html`
      <div class="scale muted" aria-hidden="true">
        ${[ceiling, ceiling / 2, 0].map((value) => html`<span>${formatNumber(value)}</span>`)}
      </div>
      <div class="plot">
        <ol aria-label=${this.label} @pointerleave=${this.onPointerLeave}>
          ${this.bars.map((bar, index) => this.renderBar(bar, index, ceiling))}
        </ol>
        <slot></slot>
        ${this.pointed === undefined ? nothing : this.renderTooltip(this.pointed)}
      </div>
    `;
  }
}
