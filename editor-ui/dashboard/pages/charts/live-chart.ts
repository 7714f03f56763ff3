import { css, html, LitElement, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { guard } from 'lit/directives/guard.js';
import '../../../components/chart/chart.js';
import type { Span, Trace } from '../../../components/chart/samples.js';
import { baseStyles, now, renderEvery } from '../../../components/index.js';
import { HOUR, SECOND, t } from '../../../i18n/index.js';
import { findDevice, useDevices } from '../../store/devices/index.js';
import { type CsvStep, type PlotRange, type PlotTrace, SeriesFeed, spanOf } from '../../store/plots/index.js';
import './csv-menu.js';
import './range-picker.js';
import { traceLabels } from './trace-labels.js';

/** A live chart slides in this many steps across its width, about a pixel each. */
const SLIDE_STEPS = 600;

const differs = (a: unknown, b: unknown): boolean => JSON.stringify(a) !== JSON.stringify(b);

/** A chart that loads its own samples and keeps them live, with its range, zoom and CSV. Its content joins the toolbar. */
@customElement('fs-live-chart')
export class LiveChart extends LitElement {
  static override styles = [
    baseStyles,
    css`
      header {
        margin-bottom: var(--space-3);
      }
      h2 {
        flex: 1 1 90px;
      }
      fs-range-picker {
        --control-height: var(--control-height-compact);
      }
      .actions {
        gap: 0;
        margin-left: auto;
      }
      h2 ~ .actions {
        margin-left: 0;
      }
      fs-load-error {
        margin-bottom: var(--space-3);
      }
      @media (max-width: 767px) {
        h2 {
          flex-basis: 100%;
        }
        h2 ~ .actions {
          margin-left: auto;
        }
      }
    `,
  ];

  @property() heading = '';
  @property({ attribute: false, hasChanged: differs }) traces: readonly PlotTrace[] = [];
  /** The range it starts with. The viewer may look at another. */
  @property({ attribute: false, hasChanged: differs }) range: PlotRange = { lastMs: HOUR };

  @state() private picked?: PlotRange;
  @state() private zoom?: Span;

  private readonly devices = useDevices(this);
  private readonly feed = new SeriesFeed(this);
  private readonly csvUrl = (step: CsvStep): string => this.feed.csvUrl(step);

  constructor() {
    super();
    renderEvery(this, SECOND);
  }

  get shownRange(): PlotRange {
    return this.zoom ?? this.picked ?? this.range;
  }

  protected override willUpdate(changed: PropertyValues<this>): void {
    if (changed.has('range')) this.picked = this.zoom = undefined;
    // The gateway's clock, on which a live range depends, arrives with the devices.
    if (this.devices.state.ready) this.feed.follow(this.traces, this.shownRange);
  }

  private pick({ detail }: CustomEvent<PlotRange>): void {
    this.picked = detail;
    this.zoom = undefined;
  }

  private describeTraces(): Omit<Trace, 'points'>[] {
    const labels = traceLabels(this.traces, this.devices.state, this.heading);
    return this.traces.map(({ entity, metric }, index) => {
      const device = findDevice(this.devices.state, entity);
      return {
        label: labels[index]!,
        unit: this.feed.data[index]?.unit || (device?.units[metric] ?? ''),
        boolean: typeof device?.values[metric] === 'boolean',
      };
    });
  }

  /** The guards spare the canvas a redraw each time some other device reports. */
  private renderChart(): TemplateResult {
    const { data, loading } = this.feed;
    const range = this.shownRange;
    const described = this.describeTraces();
    const slide = 'lastMs' in range ? Math.floor(now() / (range.lastMs / SLIDE_STEPS)) : 0;
    return html`<fs-chart
      label=${this.heading || (described[0]?.label ?? '')}
      ?loading=${loading}
      .traces=${guard([data, JSON.stringify(described)], () => described.map((trace, index) => ({ ...trace, points: data[index]?.points ?? [] })))}
      .span=${guard([data, JSON.stringify(range), slide], () => spanOf(range, now() + SECOND))}
      @zoom=${({ detail }: CustomEvent<Span>) => (this.zoom = detail)}
      @dblclick=${() => (this.zoom = undefined)}
    ></fs-chart>`;
  }

  override render(): TemplateResult {
    const { error } = this.feed;
    return html`
      <header class="toolbar">
        ${this.heading ? html`<h2 class="truncate" title=${this.heading}>${this.heading}</h2>` : nothing}
        ${
          this.zoom
            ? html`<fs-button compact icon="arrow-left" @click=${() => (this.zoom = undefined)}
                >${t('charts.resetZoom')}</fs-button
              >`
            : html`<fs-range-picker
                compact
                .value=${guard([JSON.stringify(this.shownRange)], () => this.shownRange)}
                @change=${this.pick}
              ></fs-range-picker>`
        }
        <div class="row actions"><fs-csv-menu .urlFor=${this.csvUrl}></fs-csv-menu><slot></slot></div>
      </header>
      ${error ? html`<fs-load-error message=${error} @retry=${() => this.feed.load()}></fs-load-error>` : nothing}
      ${this.renderChart()}
    `;
  }
}
