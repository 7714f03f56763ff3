import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { guard } from 'lit/directives/guard.js';
import type { Entity } from '../../../../runtime/model/entity.js';
import { type Sample, type Span, splitAtGaps, within } from '../../../components/chart/samples.js';
import { baseStyles, now } from '../../../components/index.js';
import { formatDuration, formatValue, HOUR, MINUTE, splitMetric, t } from '../../../i18n/index.js';
import { SeriesFeed, spanOf } from '../../store/plots/index.js';
import { fittingRange } from '../charts/suggestions.js';

function roughly(ms: number): number {
  const unit = ms < HOUR ? MINUTE : HOUR;
  return Math.max(1, Math.round(ms / unit)) * unit;
}

/** The recent course of one value, without axes, in the colour `--tint`. The drawer has the full chart. */
@customElement('fs-tile-chart')
export class TileChart extends LitElement {
  static override styles = [
    baseStyles,
    css`
      :host {
        display: grid;
        grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
        gap: var(--space-2);
      }
      p {
        justify-content: space-between;
        padding: 0 var(--space-3);
      }
      svg {
        width: 100%;
        height: 100%;
      }
      .line {
        fill: none;
        stroke: var(--tint);
        stroke-width: 2;
        stroke-linecap: round;
        stroke-linejoin: round;
        vector-effect: non-scaling-stroke;
      }
      stop {
        stop-color: var(--tint);
      }
    `,
  ];

  @property({ attribute: false }) device!: Entity;
  @property() metric = '';
  private readonly feed = new SeriesFeed(this);

  protected override willUpdate(): void {
    const { device, metric } = this;
    this.feed.follow([{ entity: device.id, metric }], fittingRange([{ device, metric }], now()));
  }

  private renderCourse(points: Sample[], { from, to }: Span): TemplateResult {
    const values = points.map(([, value]) => value);
    const [low, high] = [Math.min(...values), Math.max(...values)];
    const x = (time: number): number => (100 * (time - from)) / (to - from || 1);
    const y = (value: number): number => (high > low ? 4 + (76 * (high - value)) / (high - low) : 50);
    const runs = splitAtGaps(points, MINUTE).map((run) => {
      const line = `M${run.map(([time, value]) => `${x(time)} ${y(value)}`).join('L')}h0`;
      return { line, area: `${line}V100H${x(run[0]![0])}z` };
    });
    const unit = this.device.units[this.metric];
    return html`<p class="row muted small numeric">
        <span>${formatDuration(roughly(to - from))}</span>
        <span class="truncate">${formatValue(low, unit)} – ${formatValue(high, unit)}</span>
      </p>
      <svg
        role="img"
        aria-label=${t('home.chartOf', { name: splitMetric(this.metric).label })}
        viewBox="0 0 100 100"
        preserveAspectRatio="none"
      >
        <linearGradient id="fade" x2="0" y2="1">
          <stop stop-opacity="0.28" />
          <stop offset="1" stop-opacity="0.02" />
        </linearGradient>
        <path fill="url(#fade)" d=${runs.map(({ area }) => area).join('')} />
        <path class="line" d=${runs.map(({ line }) => line).join('')} />
      </svg>`;
  }

  private renderSamples(): TemplateResult {
    const { device, metric, feed } = this;
    const points = within(
      feed.data[0]?.points ?? [],
      spanOf(fittingRange([{ device, metric }], now()), now() + MINUTE),
    );
    if (points.length > 1) return this.renderCourse(points, { from: points[0]![0], to: points.at(-1)![0] });
    return html`<p class="muted small">${feed.loading ? '' : (feed.error ?? t('home.noHistory'))}</p>`;
  }

  override render(): unknown {
    return guard([this.feed.data, this.feed.loading], () => this.renderSamples());
  }
}
