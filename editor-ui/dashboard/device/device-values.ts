import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import type { Entity } from '../../../runtime/model/entity.js';
import { baseStyles } from '../../components/index.js';
import { formatDateTime } from '../../i18n/index.js';
import '../pages/charts/metric-chart.js';
import { type DeviceValue, valuesOf } from './summary.js';

/** A device's latest values, under a chart of the chosen one. */
@customElement('fs-device-values')
export class DeviceValues extends LitElement {
  static override styles = [
    baseStyles,
    css`
      .tiles {
        display: grid;
        grid-template-columns: repeat(auto-fill, minmax(140px, 1fr));
        gap: var(--space-2);
      }
      .tile {
        min-width: 0;
        padding: var(--space-2) var(--space-3);
        border: 1px solid var(--color-border-base);
        border-radius: var(--radius-control);
        text-align: start;
      }
      .tile > * {
        display: block;
      }
      button.tile:hover {
        border-color: var(--color-border-strong);
      }
      button.tile[aria-pressed='true'] {
        border-color: var(--color-accent);
        background: var(--color-accent-soft);
      }
      strong {
        font-size: var(--text-large);
      }
      div.tile strong {
        max-height: 6em;
        overflow-y: auto;
        font-size: var(--text-body);
        font-weight: 500;
      }
      fs-metric-chart {
        scroll-margin-top: var(--space-4);
      }
    `,
  ];

  @property({ attribute: false }) device!: Entity;
  @state() private chosen?: string;

  private choose(metric: string): void {
    this.chosen = metric;
    this.renderRoot.querySelector('fs-metric-chart')?.scrollIntoView({ block: 'nearest' });
  }

  private renderTile(
    { metric, sensor, label, text, chartable }: DeviceValue,
    charted: boolean,
    ambiguous: boolean,
  ): TemplateResult {
    const time = this.device.valueTimes[metric];
    const title = time ? `${metric}\n${formatDateTime(time)}` : metric;
    const content = html`
      <span class="muted small truncate">${ambiguous && sensor ? `${sensor} · ${label}` : label}</span>
      <strong class="numeric wrap">${text}</strong>
    `;
    return chartable
      ? html`<button class="tile" title=${title} aria-pressed=${charted} @click=${() => this.choose(metric)}>
          ${content}
        </button>`
      : html`<div class="tile" title=${title}>${content}</div>`;
  }

  protected override willUpdate(): void {
    this.hidden = Object.keys(this.device.values).length === 0;
  }

  override render(): TemplateResult {
    const values = valuesOf(this.device);
    const charted = this.chosen ?? values.find(({ chartable }) => chartable)?.metric;
    const isAmbiguous = (value: DeviceValue): boolean =>
      values.some((other) => other !== value && other.label === value.label);
    return html`<div class="stack">
      ${charted === undefined ? nothing : html`<fs-metric-chart .entity=${this.device.id} .metric=${charted}></fs-metric-chart>`}
      <div class="tiles">
        ${values.map((value) => this.renderTile(value, value.metric === charted, isAmbiguous(value)))}
      </div>
    </div>`;
  }
}
