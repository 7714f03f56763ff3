import { html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, query, state } from 'lit/decorators.js';
import { baseStyles, dataStyles } from '../../../../components/index.js';
import { lonNear } from '../../../../components/map/geo.js';
import type { MapView } from '../../../../components/map/map.js';
import { showLayers } from '../../../../components/map/panel-controllers.js';
import { t } from '../../../../i18n/index.js';
import { currentPlace, replaceQuery, usePlace } from '../../../router.js';
import { useDevices } from '../../../store/devices/index.js';
import '../end-chooser.js';
import { endAt, pickEnds, resolveEnd } from '../ends.js';
import { heightField } from '../height-field.js';
import { Calculation, type Mast } from './calculation.js';
import { detailFields, type Form, groundFields, radioFields } from './fields.js';
import { cornersOfCover } from './model/prediction.js';
import { OriginLayer } from './origin-layer.js';
import './outcome-panel.js';
import { DEFAULT_MAST_M, MAX_ORIGINS, type Origin, type Plan, queryOf, readPlan } from './plan.js';
import { PredictionLayer } from './prediction-layer.js';
import { Probe } from './probe.js';
import { tabStyles } from './tab-styles.js';

/**
 * Where a signal from one or more origins can be received. A new origin is worked out at once, and
 * other changes on request.
 */
@customElement('fs-coverage-tab')
export class CoverageTab extends LitElement {
  static override styles = [baseStyles, dataStyles, tabStyles];

  @property({ attribute: false }) view!: MapView;

  @state() private adding = false;
  @state() private shaded = true;
  @query('fs-coverage-outcome') private readonly outcomePanel?: HTMLElement;

  private readonly devices = useDevices(this);
  private readonly calculation = new Calculation(this);
  private readonly picture = new PredictionLayer();
  private readonly probe = new Probe();
  private readonly handles = new OriginLayer((number, place, done) => {
    if (done) this.changeOrigin(Number(number) - 1, { at: endAt(place) });
  });
  private plan!: Plan;
  /** The origins' places at the last start, and the plan that the outcome is of. */
  private startedAt = '';
  private workedOut = '';

  constructor() {
    super();
    usePlace(this);
    showLayers(this, this.picture, this.probe, this.handles);
    pickEnds(
      this,
      () => this.isPicking,
      (at) => this.addOrigin(at),
    );
  }

  private get isPicking(): boolean {
    return this.adding || this.plan.origins.length === 0;
  }

  /** For each origin. A device with no position has none. */
  private get masts(): (Mast | undefined)[] {
    return this.plan.origins.map(({ at, heightM }, index) => {
      const end = resolveEnd(this.devices.state, at);
      return end && { ...end, heightM, number: index + 1 };
    });
  }

  protected override willUpdate(): void {
    this.plan = readPlan(currentPlace().query);
    const { masts } = this;
    const places = JSON.stringify(this.plan.origins.filter((_, index) => masts[index]).map(({ at }) => at));
    if (this.devices.state.ready && places !== this.startedAt) {
      this.startedAt = places;
      void this.calculate();
    }
    const firstLon = masts.find(Boolean)?.lon ?? 0;
    this.handles.show(
      masts.flatMap((mast) =>
        mast
          ? { id: String(mast.number), name: mast.name, lat: mast.lat, lon: lonNear(mast.lon, firstLon) }
          : [],
      ),
    );
    this.picture.show(this.calculation.outcome?.prediction, this.shaded);
    this.probe.show(this.calculation.outcome);
  }

  private change(change: Partial<Plan>): void {
    this.plan = { ...this.plan, ...change };
    replaceQuery(queryOf(this.plan));
  }

  private addOrigin(at: string): void {
    const { origins } = this.plan;
    this.adding = false;
    if (origins.some((origin) => origin.at === at)) return;
    this.change({ origins: [...origins, { at, heightM: origins.at(-1)?.heightM ?? DEFAULT_MAST_M }] });
  }

  /** One that is left with no place is removed. */
  private changeOrigin(index: number, change: Partial<Origin>): void {
    const { origins } = this.plan;
    this.change({ origins: origins.with(index, { ...origins[index]!, ...change }).filter(({ at }) => at) });
  }

  private async calculate(): Promise<void> {
    const { plan, calculation } = this;
    const masts = this.masts.filter((mast) => mast !== undefined);
    if (masts.length === 0) return calculation.clear();
    const isFirst = !calculation.outcome;
    if (!(await calculation.start(masts, plan.settings))) return;
    this.workedOut = JSON.stringify(plan);
    this.requestUpdate();
    // Later the view is left alone, so that one result can be compared with the last.
    if (isFirst) this.view.fit([...masts, ...cornersOfCover(calculation.outcome!.prediction)]);
  }

  private async submit(event: Event): Promise<void> {
    event.preventDefault();
    await this.calculate();
    await this.updateComplete;
    this.outcomePanel?.scrollIntoView({ block: 'nearest' });
  }

  private renderOrigin({ at, heightM }: Origin, index: number): TemplateResult {
    return html`<li class="origin">
      <fs-end-chooser
        label=${t('propagation.origin', { number: index + 1 })}
        .value=${at}
        @change=${({ detail }: CustomEvent<string>) => this.changeOrigin(index, { at: detail })}
      ></fs-end-chooser>
      ${heightField(t('propagation.antenna'), heightM, (metres) => this.changeOrigin(index, { heightM: metres }))}
      <fs-button
        variant="ghost"
        icon="close"
        label=${t('propagation.remove', { number: index + 1 })}
        @click=${() => this.changeOrigin(index, { at: '' })}
      ></fs-button>
    </li>`;
  }

  private renderAdding(): TemplateResult | typeof nothing {
    const count = this.plan.origins.length;
    if (count >= MAX_ORIGINS) return nothing;
    if (!this.isPicking)
      return html`<fs-button compact icon="plus" @click=${() => (this.adding = true)}
        >${t('propagation.add')}</fs-button
      >`;
    return html`
      <fs-end-chooser
        label=${t('propagation.origin', { number: count + 1 })}
        @change=${({ detail }: CustomEvent<string>) => this.addOrigin(detail)}
      ></fs-end-chooser>
      <fs-notice tone="accent">
        ${t('propagation.pick')}
        ${count > 0 ? html`<fs-button slot="action" compact variant="ghost" @click=${() => (this.adding = false)}>${t('common.cancel')}</fs-button>` : nothing}
      </fs-notice>
    `;
  }

  private renderFooter(): TemplateResult {
    const { progress, outcome } = this.calculation;
    if (progress) {
      const stage = t(`propagation.stage.${progress.stage}`);
      const percent = Math.round(100 * progress.share);
      return html`
        <div class="grow" role="progressbar" aria-label=${stage} aria-valuenow=${percent}>
          <p class="muted small numeric">${stage} ${percent}%</p>
          <fs-meter .parts=${[{ value: progress.share, tone: 'accent' as const }]}></fs-meter>
        </div>
        <fs-button @click=${() => this.calculation.cancel()}>${t('common.cancel')}</fs-button>
      `;
    }
    const isStale = outcome && this.workedOut !== JSON.stringify(this.plan);
    return html`
      <p class="grow muted small" role="status">${isStale ? t('propagation.stale') : nothing}</p>
      <fs-button variant="primary" type="submit" ?disabled=${!this.masts.some(Boolean)}
        >${t('propagation.calculate')}</fs-button
      >
    `;
  }

  override render(): TemplateResult {
    const { origins, settings } = this.plan;
    const { outcome, error } = this.calculation;
    const form: Form = {
      settings,
      change: (change) => this.change({ settings: { ...this.plan.settings, ...change } }),
    };
    return html`<form @submit=${this.submit}>
      <div class="stack body">
        ${
          origins.length > 0
            ? html`<ul class="stack">
                ${origins.map((origin, index) => this.renderOrigin(origin, index))}
              </ul>`
            : nothing
        }
        ${this.renderAdding()}
        ${outcome ? html`<fs-coverage-outcome .outcome=${outcome} .shaded=${this.shaded} @shade=${({ detail }: CustomEvent<boolean>) => (this.shaded = detail)}></fs-coverage-outcome>` : nothing}
        <section class="stack">
          <h3>${t('propagation.radio')}</h3>
          ${radioFields(form)}
        </section>
        <section class="stack">
          <h3>${t('propagation.ground')}</h3>
          ${groundFields(form)}
        </section>
        <section class="stack">
          <h3>${t('propagation.detail')}</h3>
          ${detailFields(form)}
        </section>
      </div>
      <footer>
        ${error ? html`<fs-notice><span class="wrap">${error}</span></fs-notice>` : nothing}
        <div class="row">${this.renderFooter()}</div>
      </footer>
    </form>`;
  }
}
