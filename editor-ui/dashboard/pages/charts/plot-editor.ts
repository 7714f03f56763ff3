import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { styleMap } from 'lit/directives/style-map.js';
import { seriesToken } from '../../../components/palette.js';
import { baseStyles, emit, type Option } from '../../../components/index.js';
import { currentLocale, DAY, metricLabel, splitMetric, t } from '../../../i18n/index.js';
import { deviceName, findDevice, useDevices } from '../../store/devices/index.js';
import { type Plot, type PlotRange, type PlotTrace, usePlots } from '../../store/plots/index.js';
import { succeeded } from '../../store/wrappers.js';
import './range-picker.js';
import { plottableMetrics } from './suggestions.js';

const MAX_TRACES = 12;
const MAX_TEXT_LENGTH = 80;

/** The form of a new or a saved plot, in a dialog. It fires `close`. */
@customElement('fs-plot-editor')
export class PlotEditor extends LitElement {
  static override styles = [
    baseStyles,
    css`
      :host {
        --modal-width: 720px;
        display: contents;
      }
      ol {
        display: grid;
        gap: var(--space-2);
        margin: 6px 0 var(--space-2);
      }
      li {
        display: grid;
        grid-template-columns: 4px 1fr 1fr 1fr auto;
        gap: var(--space-2);
      }
      .swatch {
        border-radius: 2px;
      }
      h3 {
        font-weight: 500;
      }
      @media (max-width: 767px) {
        ol {
          gap: var(--space-4);
        }
        li {
          grid-template-columns: 4px 1fr auto;
        }
        li > * {
          grid-column: 2;
        }
        .swatch {
          grid-area: 1 / 1 / 4;
        }
        li fs-button {
          grid-area: 1 / 3;
        }
      }
    `,
  ];

  /** Absent for a new plot. */
  @property({ attribute: false }) plot?: Plot;

  @state() private name = '';
  @state() private traces: PlotTrace[] = [];
  @state() private range: PlotRange = { lastMs: DAY };
  @state() private busy = false;

  private readonly devices = useDevices(this);
  private readonly plots = usePlots(this);
  /** Listed once, so that the menu does not shift while it is open. */
  private deviceOptions: Option[] = [];

  protected override willUpdate(): void {
    if (this.hasUpdated) return;
    const { state } = this.devices;
    const reporting = Object.values(state.byId).filter(
      (device) => !device.hidden && plottableMetrics(device).length > 0,
    );
    const ids = new Set([
      ...reporting.map(({ id }) => id),
      ...(this.plot?.traces ?? []).map(({ entity }) => entity),
    ]);
    const { compare } = new Intl.Collator(currentLocale(), { numeric: true });
    this.deviceOptions = [...ids]
      .map((id) => ({ value: id, label: deviceName(state, id) }))
      .sort((a, b) => compare(a.label, b.label));

    this.name = this.plot?.title ?? '';
    this.range = this.plot?.range ?? this.range;
    this.traces = this.plot?.traces ?? [this.nextTrace()];
  }

  private metricsOf(entity: string): string[] {
    const device = findDevice(this.devices.state, entity);
    return device ? plottableMetrics(device) : [];
  }

  /** The last trace's device, with a metric that is not plotted yet. */
  private nextTrace(): PlotTrace {
    const entity = this.traces.at(-1)?.entity ?? this.deviceOptions[0]!.value;
    const unused = (metric: string): boolean =>
      !this.traces.some((trace) => trace.entity === entity && trace.metric === metric);
    return { entity, metric: this.metricsOf(entity).find(unused) ?? this.traces.at(-1)!.metric };
  }

  private change(index: number, change: Partial<PlotTrace>): void {
    this.traces = this.traces.with(index, { ...this.traces[index]!, ...change });
  }

  /** Keeps the quantity where the new device has it, since plots mostly compare devices. */
  private changeDevice(index: number, entity: string): void {
    const { metric } = this.traces[index]!;
    const metrics = this.metricsOf(entity);
    const alike = metrics.find((other) => splitMetric(other).label === splitMetric(metric).label);
    this.change(index, { entity, metric: alike ?? metrics[0] ?? metric });
  }

  private get defaultName(): string {
    const quantities = new Set(this.traces.map(({ metric }) => splitMetric(metric).label));
    return [...[...quantities].join(', ')].slice(0, MAX_TEXT_LENGTH).join('');
  }

  private async save(event: Event): Promise<void> {
    event.preventDefault();
    if (this.busy) return;
    const traces = this.traces.map(({ label, ...trace }) => ({
      ...trace,
      label: label?.trim() || undefined,
    }));
    const settings = { title: this.name.trim() || this.defaultName, traces, range: this.range };
    this.busy = true;
    if (await succeeded(this.plots.save(settings, this.plot?.id))) emit(this, 'close');
    this.busy = false;
  }

  private renderTrace({ entity, metric, label }: PlotTrace, index: number): TemplateResult {
    const metrics = [...new Set([...this.metricsOf(entity), metric])].map((value) => ({
      value,
      label: metricLabel(value),
    }));
    return html`<li>
      <span class="swatch" style=${styleMap({ background: `var(${seriesToken(index)})` })}></span>
      <fs-select
        compact
        label=${t('charts.device')}
        .options=${this.deviceOptions}
        .value=${entity}
        @change=${({ detail }: CustomEvent<string>) => this.changeDevice(index, detail)}
      ></fs-select>
      <fs-select
        compact
        label=${t('charts.metric')}
        .options=${metrics}
        .value=${metric}
        @change=${({ detail }: CustomEvent<string>) => this.change(index, { metric: detail })}
      ></fs-select>
      <fs-input
        compact
        label=${t('charts.traceLabel')}
        placeholder=${t('charts.traceLabel')}
        maxlength=${MAX_TEXT_LENGTH}
        .value=${label ?? ''}
        @change=${({ detail }: CustomEvent<string>) => this.change(index, { label: detail })}
      ></fs-input>
      <fs-button
        variant="ghost"
        icon="close"
        label=${t('charts.removeTrace')}
        ?disabled=${this.traces.length === 1}
        @click=${() => (this.traces = this.traces.toSpliced(index, 1))}
      ></fs-button>
    </li>`;
  }

  override render(): TemplateResult {
    const close = (): void => emit(this, 'close');
    return html`<fs-modal heading=${t(this.plot ? 'charts.edit' : 'charts.new')} @close=${close}>
      <form class="stack" @submit=${this.save}>
        <fs-input
          autofocus
          label=${t('charts.name')}
          placeholder=${this.defaultName}
          maxlength=${MAX_TEXT_LENGTH}
          .value=${this.name}
          @change=${({ detail }: CustomEvent<string>) => (this.name = detail)}
        ></fs-input>
        <section>
          <h3>${t('charts.traces')}</h3>
          <ol>
            ${this.traces.map((trace, index) => this.renderTrace(trace, index))}
          </ol>
          ${this.traces.length < MAX_TRACES ? html`<fs-button compact icon="plus" @click=${() => (this.traces = [...this.traces, this.nextTrace()])}>${t('charts.addTrace')}</fs-button>` : nothing}
        </section>
        <fs-range-picker
          .value=${this.range}
          @change=${({ detail }: CustomEvent<PlotRange>) => (this.range = detail)}
        ></fs-range-picker>
      </form>
      <fs-button slot="footer" @click=${close}>${t('common.cancel')}</fs-button>
      <fs-button slot="footer" variant="primary" ?busy=${this.busy} @click=${this.save}
        >${t('common.save')}</fs-button
      >
    </fs-modal>`;
  }
}
