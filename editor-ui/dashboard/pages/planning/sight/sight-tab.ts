import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { baseStyles, dataStyles, emit, toneStyles } from '../../../../components/index.js';
import type { MapView } from '../../../../components/map/map.js';
import { showLayers } from '../../../../components/map/panel-controllers.js';
import { t } from '../../../../i18n/index.js';
import { hrefWith, replaceQuery, usePlace } from '../../../router.js';
import { useDevices } from '../../../store/devices/index.js';
import { type Relay, type SightLine, type SightQuestion, useSight } from '../../../store/sight/index.js';
import '../end-chooser.js';
import { type End, endAt, pickEnds, resolveEnd } from '../ends.js';
import { heightField } from '../height-field.js';
import { terrainNotes } from '../terrain-notes.js';
import { PathLayers } from './path-layer.js';
import { describeRelay, renderFigures, renderPeaks, renderVerdict, reportStyles } from './report.js';
import './sight-profile.js';

type Side = 'from' | 'to';

const DEFAULTS = { fromMast: 5, toMast: 5, relayMast: 5, mhz: 910.525 };
const FREQUENCY_MHZ = { min: 30, max: 100_000 };
/** So that typing a number asks once. */
const SETTLE_MS = 200;

/** The address holds the ends `from` and `to`, `fromMast`, `toMast` and `relayMast` in metres, and `mhz`. */
@customElement('fs-sight-tab')
export class SightTab extends LitElement {
  static override styles = [
    baseStyles,
    dataStyles,
    toneStyles,
    reportStyles,
    css`
      :host {
        padding: var(--space-4);
      }
      .stack {
        gap: var(--space-3);
      }
      .fields {
        display: grid;
        grid-template-columns: minmax(0, 1fr) 104px;
        gap: var(--space-3) var(--space-2);
      }
      .last {
        align-items: end;
        justify-content: space-between;
      }
      .last fs-number {
        width: 140px;
      }
      [aria-busy='true'] > :not(fs-sight-profile) {
        opacity: 0.5;
      }
      @container (min-width: 681px) {
        /* The page has it under the map. */
        fs-sight-profile {
          display: none;
        }
      }
    `,
  ];

  @property({ attribute: false }) view!: MapView;

  private readonly sight = useSight(this);
  private readonly devices = useDevices(this);
  private readonly place = usePlace(this);
  private readonly path = new PathLayers((side, place) => replaceQuery({ [side]: endAt(place) }));
  private readonly ends: Partial<Record<Side, { chosen: string; end?: End }>> = {};
  private asked?: string;
  private timer?: number;

  constructor() {
    super();
    showLayers(this, ...this.path.layers);
    pickEnds(
      this,
      () => !this.end('from') || !this.end('to'),
      (end) => replaceQuery({ [this.end('from') ? 'to' : 'from']: end }),
    );
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    clearTimeout(this.timer);
    this.asked = undefined;
    void this.sight.check();
  }

  /** A device stays where it was when chosen. Following its every fix would use up a service's calls. */
  private end(side: Side): End | undefined {
    const chosen = this.place.param(side);
    const known = this.ends[side];
    if (known?.end && known.chosen === chosen) return known.end;
    return (this.ends[side] = { chosen, end: resolveEnd(this.devices.state, chosen) }).end;
  }

  private setting(name: keyof typeof DEFAULTS): number {
    const value = Number.parseFloat(this.place.param(name));
    return Number.isFinite(value) ? value : DEFAULTS[name];
  }

  private get question(): SightQuestion | undefined {
    const [from, to] = [this.end('from'), this.end('to')];
    if (!from || !to) return undefined;
    return {
      fromLat: from.lat,
      fromLon: from.lon,
      toLat: to.lat,
      toLon: to.lon,
      fromMastM: this.setting('fromMast'),
      toMastM: this.setting('toMast'),
      relayMastM: this.setting('relayMast'),
      frequencyMhz: this.setting('mhz'),
    };
  }

  protected override willUpdate(): void {
    if (!this.isConnected) return;
    const { question } = this;
    const asked = JSON.stringify([question, this.sight.state.terrainEdition]);
    if (asked !== this.asked) {
      this.asked = asked;
      clearTimeout(this.timer);
      this.timer = window.setTimeout(() => this.check(), question && this.sight.state.line ? SETTLE_MS : 0);
    }
    const { line, loading } = this.sight.state;
    const isCurrent = line && !loading && this.timer === undefined;
    this.path.show(this.end('from'), this.end('to'), isCurrent ? line : undefined);
  }

  private check(): void {
    this.timer = undefined;
    void this.sight.check(this.question);
  }

  private chooseEnd(side: Side, end: string): void {
    replaceQuery({ [side]: end });
    if (end) emit(this, 'frame');
  }

  private swap(): void {
    const param = (name: string): string => this.place.param(name);
    replaceQuery({
      from: param('to'),
      to: param('from'),
      fromMast: param('toMast'),
      toMast: param('fromMast'),
    });
  }

  private setFrequency({ detail: mhz }: CustomEvent<number | null>): void {
    if (mhz && mhz >= FREQUENCY_MHZ.min && mhz <= FREQUENCY_MHZ.max) replaceQuery({ mhz: String(mhz) });
  }

  private renderMast(name: `${Side | 'relay'}Mast`, label: string): TemplateResult {
    return heightField(label, this.setting(name), (metres) => replaceQuery({ [name]: String(metres) }));
  }

  private renderForm(): TemplateResult {
    const isEmpty = !this.place.param('from') && !this.place.param('to');
    return html`<div class="fields">
        ${(['from', 'to'] as const).map(
          (side) =>
            html`<fs-end-chooser
                label=${t(`planning.${side}`)}
                .value=${this.place.param(side)}
                @change=${({ detail }: CustomEvent<string>) => this.chooseEnd(side, detail)}
              ></fs-end-chooser>
              ${this.renderMast(`${side}Mast`, t(`planning.${side}Mast`))}`,
        )}
      </div>
      <div class="row last">
        <fs-number
          required
          label=${t('planning.frequency')}
          unit=${t('planning.mhz')}
          min=${FREQUENCY_MHZ.min}
          max=${FREQUENCY_MHZ.max}
          .value=${this.setting('mhz')}
          @change=${this.setFrequency}
        ></fs-number>
        <div class="row" ?hidden=${isEmpty}>
          <fs-button @click=${this.swap}>${t('planning.swap')}</fs-button>
          <fs-button @click=${() => replaceQuery({ from: undefined, to: undefined })}
            >${t('planning.clear')}</fs-button
          >
        </div>
      </div>`;
  }

  private renderRelay(relay: Relay): TemplateResult {
    const leg = (side: Side): string =>
      hrefWith({ [side]: endAt(relay), [`${side}Mast`]: String(relay.mastM) });
    return html`<section class="stack">
      <div class="fields">
        <div>
          <h3>${t('planning.relay')}</h3>
          ${describeRelay(relay)}
        </div>
        ${this.renderMast('relayMast', t('planning.relayMast'))}
      </div>
      <div class="toolbar">
        <fs-button compact href=${leg('to')}>${t('planning.firstLeg')}</fs-button>
        <fs-button compact href=${leg('from')}>${t('planning.secondLeg')}</fs-button>
      </div>
    </section>`;
  }

  private renderLine(line: SightLine): TemplateResult {
    return html`<div class="stack" aria-busy=${this.sight.state.loading}>
      <div role="status">${renderVerdict(line)}</div>
      <fs-sight-profile .view=${this.view}></fs-sight-profile>
      ${terrainNotes(line)} ${line.problems.length > 0 && line.missingM > 0 ? this.renderRetry() : nothing}
      ${renderFigures(line)} ${line.relay ? this.renderRelay(line.relay) : nothing} ${renderPeaks(line)}
    </div>`;
  }

  private renderRetry(): TemplateResult {
    return html`<div class="row">
      <fs-button compact @click=${this.check}>${t('common.retry')}</fs-button>
    </div>`;
  }

  private renderOutcome(): TemplateResult {
    const { line, error } = this.sight.state;
    if (!this.question)
      return html`<fs-notice tone="neutral"
        >${t(this.end('from') ? 'planning.pickTo' : 'planning.pickFrom')}</fs-notice
      >`;
    if (error) return html`<fs-load-error message=${error} @retry=${this.check}></fs-load-error>`;
    return line ? this.renderLine(line) : html`<fs-spinner></fs-spinner>`;
  }

  override render(): TemplateResult {
    return html`<div class="stack">${this.renderForm()} ${this.renderOutcome()}</div>`;
  }
}
