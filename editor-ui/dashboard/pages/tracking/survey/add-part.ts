import { css, html, LitElement, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property, query, state } from 'lit/decorators.js';
import type { SurveyPart } from '../../../../../runtime/model/api/survey.js';
import type { Entity } from '../../../../../runtime/model/entity.js';
import '../../../../components/combobox.js';
import { baseStyles, emit, now } from '../../../../components/index.js';
import { parseCoordinates } from '../../../../components/map/fence-geometry.js';
import type { LatLon } from '../../../../components/map/geo.js';
import type { MapView } from '../../../../components/map/map.js';
import { formatDuration, HOUR, SECOND, t } from '../../../../i18n/index.js';
import { deviceName, useDevices } from '../../../store/devices/index.js';
import { type PlotRange, spanOf } from '../../../store/plots/index.js';
import { useSurvey } from '../../../store/survey/index.js';
import { messageOf } from '../../../store/wrappers.js';
import '../../charts/range-picker.js';
import { isRecording } from './describe.js';

type Kind = SurveyPart['kind'];

const KINDS = ['point', 'walk', 'file'] as const;
const DURATIONS_S = [10, 30, 60, 120, 300, 900];

/** The three ways to add to a survey. It fires `choose-place` with the point to record, and `added` with a part. */
@customElement('fs-survey-add')
export class AddPart extends LitElement {
  static override styles = [
    baseStyles,
    css`
      .stack {
        gap: var(--space-3);
      }
      .row {
        align-items: end;
      }
    `,
  ];

  @property({ attribute: false }) view!: MapView;
  @state() private kind: Kind = 'point';
  @state() private entity = '';
  @state() private entityText = '';
  @state() private placeText = '';
  @state() private forS = 30;
  @state() private range: PlotRange = { lastMs: HOUR };
  @state() private busy = false;
  @state() private error = '';
  @query('input[type=file]') private readonly picker!: HTMLInputElement;
  private readonly devices = useDevices(this);
  private readonly survey = useSurvey(this);

  private get place(): LatLon | undefined {
    return this.kind === 'point' ? parseCoordinates(this.placeText) : undefined;
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.view.addEventListener('map-click', this.onMapClick);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.view.removeEventListener('map-click', this.onMapClick);
    this.setPicking(false);
  }

  protected override updated(changed: PropertyValues): void {
    if (changed.has('kind')) this.setPicking(this.kind === 'point');
    if (changed.has('kind') || changed.has('placeText')) emit(this, 'choose-place', this.place);
  }

  /** Markers let clicks through meanwhile, since the tag's own is likely to cover the spot. */
  private setPicking(picking: boolean): void {
    this.view.style.setProperty('--map-cursor', picking ? 'crosshair' : null);
    this.view.leaflet?.getPane('markerPane')?.toggleAttribute('inert', picking);
  }

  private readonly onMapClick = (event: Event): void => {
    if (this.kind === 'point' && !this.hidden) this.pick((event as CustomEvent<LatLon>).detail);
  };

  /** Seven decimals are a centimetre. */
  private pick({ lat, lon }: LatLon): void {
    this.placeText = `${lat.toFixed(7)}, ${lon.toFixed(7)}`;
  }

  private pickCentre(): void {
    const { lat, lng } = this.view.leaflet!.getCenter().wrap();
    this.pick({ lat, lon: lng });
  }

  private async add(request: Promise<SurveyPart>): Promise<void> {
    this.busy = true;
    this.error = '';
    try {
      emit(this, 'added', await request);
      this.placeText = '';
    } catch (error) {
      this.error = messageOf(error);
    }
    this.busy = false;
  }

  private onFiles(): void {
    const files = [...this.picker.files!];
    this.picker.value = '';
    const empty = files.find(({ size }) => size === 0);
    if (empty) this.error = t('survey.emptyFile', { name: empty.name });
    else if (files.length > 2) this.error = t('survey.tooManyFiles');
    else if (files.length > 0) void this.add(this.survey.addFiles(files));
  }

  /** Every device is offered, the likely ones first. */
  private renderDevice(label: string, isLikely: (device: Entity) => boolean): TemplateResult {
    const options = Object.values(this.devices.state.byId)
      .sort((a, b) => Number(isLikely(b)) - Number(isLikely(a)))
      .map(({ id, name }) => ({ value: id, label: name, detail: id }));
    return html`<fs-combobox
      label=${label}
      placeholder=${t('survey.findDevice')}
      .options=${options}
      .value=${this.entityText}
      @change=${({ detail }: CustomEvent<string>) => ([this.entity, this.entityText] = ['', detail])}
      @choose=${({ detail }: CustomEvent<string>) => ([this.entity, this.entityText] = [detail, deviceName(this.devices.state, detail)])}
    ></fs-combobox>`;
  }

  private renderPoint(): TemplateResult {
    const { entity, place, forS } = this;
    const taken = this.survey.state.parts.some((part) => isRecording(part) && part.entity === entity);
    return html`
      ${this.renderDevice(t('survey.tag'), ({ heardBy }) => heardBy.length > 0)}
      <div class="row">
        <fs-input
          class="grow"
          label=${t('survey.place')}
          placeholder=${t('survey.placeHint')}
          .value=${this.placeText}
          @change=${({ detail }: CustomEvent<string>) => (this.placeText = detail)}
        ></fs-input>
        <fs-button icon="target" label=${t('map.pickCentre')} @click=${this.pickCentre}></fs-button>
      </div>
      <div class="row">
        <fs-select
          class="grow"
          label=${t('survey.duration')}
          .options=${DURATIONS_S.map((seconds) => ({ value: `${seconds}`, label: formatDuration(seconds * SECOND) }))}
          .value=${`${forS}`}
          @change=${({ detail }: CustomEvent<string>) => (this.forS = Number(detail))}
        ></fs-select>
        <fs-button
          icon="play"
          ?busy=${this.busy}
          ?disabled=${!entity || !place || taken}
          @click=${() => this.add(this.survey.recordPoint({ entity, ...place!, forS }))}
          >${t('survey.record')}</fs-button
        >
      </div>
    `;
  }

  private renderWalk(): TemplateResult {
    const { entity, range } = this;
    return html`
      ${this.renderDevice(t('survey.gpsDevice'), ({ position }) => position?.method === 'gps')}
      <div class="toolbar">
        <fs-range-picker
          compact
          .value=${range}
          @change=${({ detail }: CustomEvent<PlotRange>) => (this.range = detail)}
        ></fs-range-picker>
        <fs-button
          icon="plus"
          ?busy=${this.busy}
          ?disabled=${!entity}
          @click=${() => this.add(this.survey.addWalk({ entity, ...spanOf(range, Math.round(now())) }))}
          >${t('survey.addWalk')}</fs-button
        >
      </div>
    `;
  }

  private renderFile(): TemplateResult {
    return html`<div>
      <fs-button icon="upload" ?busy=${this.busy} @click=${() => this.picker.click()}
        >${t('survey.chooseFiles')}</fs-button
      >
      <input type="file" multiple hidden @change=${this.onFiles} />
    </div>`;
  }

  override render(): TemplateResult {
    const { kind, error } = this;
    return html`<div class="stack">
      <fs-segmented
        label=${t('survey.way')}
        .options=${KINDS.map((value) => ({ value, label: t(`survey.kind.${value}`) }))}
        .value=${kind}
        @change=${({ detail }: CustomEvent<Kind>) => ([this.kind, this.error] = [detail, ''])}
      ></fs-segmented>
      <p class="muted small">${t(`survey.hint.${kind}`)}</p>
      ${kind === 'point' ? this.renderPoint() : kind === 'walk' ? this.renderWalk() : this.renderFile()}
      ${error ? html`<fs-notice>${error}</fs-notice>` : nothing}
    </div>`;
  }
}
