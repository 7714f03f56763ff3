import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { baseStyles, emit } from '../../../../components/index.js';
import { parseCoordinates } from '../../../../components/map/fence-geometry.js';
import type { LatLon } from '../../../../components/map/geo.js';
import { HandleLayer } from '../../../../components/map/layers/handle-layer.js';
import type { MapView } from '../../../../components/map/map.js';
import { showLayers } from '../../../../components/map/panel-controllers.js';
import {
  aspectOf,
  cornersOfPlan,
  rotationTowards,
  toGround,
} from '../../../../components/map/plan-geometry.js';
import '../../../../components/number-field.js';
import { formatCoordinates, t } from '../../../../i18n/index.js';
import { type FloorPlan, type FloorPlanChange, useFloorPlans } from '../../../store/floor-plans/index.js';
import { formButtons, formStyles } from '../form-parts.js';

export const WIDTH_M = { min: 0.5, max: 10_000 };
const MAX_LATITUDE = 85;

const rounded = (value: number, steps: number): number => Math.round(value * steps) / steps;

/** Renames, moves, turns and fades a plan, which the map shows at once. It fires `save` and `close`. */
@customElement('fs-plan-adjust')
export class AdjustForm extends LitElement {
  static override styles = [
    baseStyles,
    formStyles,
    css`
      .pair {
        display: grid;
        grid-template-columns: 1fr 1fr;
        gap: var(--space-3);
      }
      label {
        font-weight: 500;
      }
      [type='range'] {
        height: var(--control-height);
        margin: 0 0 0 var(--space-2);
        accent-color: var(--color-accent);
      }
    `,
  ];

  @property({ attribute: false }) view!: MapView;
  @property({ attribute: false }) plan!: FloorPlan;
  @property({ type: Boolean }) busy = false;

  @state() private change: FloorPlanChange = {};
  /** The coordinates as they were typed, until the plan is dragged. */
  @state() private typed?: string;
  @state() private badCentre = false;

  private readonly plans = useFloorPlans(this);
  private readonly handles = new HandleLayer((id, place) => this.onHandle(id, place));

  constructor() {
    super();
    showLayers(this, this.handles);
  }

  private get draft(): FloorPlan {
    return { ...this.plan, ...this.change };
  }

  private get typedCentre(): LatLon | undefined {
    const place = parseCoordinates(this.typed ?? '');
    return place && Math.abs(place.lat) <= MAX_LATITUDE ? place : undefined;
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.plans.setDraft(null);
  }

  private edit(part: FloorPlanChange): void {
    this.change = { ...this.change, ...part };
    this.plans.setDraft(this.draft);
  }

  private onHandle(id: string, place: LatLon): void {
    if (id === 'turn') return this.edit({ rotationDeg: rounded(rotationTowards(this.draft, place), 2) });
    this.typed = undefined;
    this.badCentre = false;
    this.edit(place);
  }

  private onWidth({ detail: widthM = NaN }: CustomEvent<number | undefined>): void {
    if (widthM >= WIDTH_M.min && widthM <= WIDTH_M.max) this.edit({ widthM });
  }

  private onCentre({ detail }: CustomEvent<string>): void {
    this.typed = detail;
    this.badCentre = false;
    if (!this.typedCentre) return;
    this.edit(this.typedCentre);
    this.view.fit(cornersOfPlan(this.draft));
  }

  private onSubmit(event: Event): void {
    event.preventDefault();
    this.badCentre = Boolean(this.typed) && !this.typedCentre;
    if (!this.badCentre)
      emit(this, 'save', { ...this.change, name: this.draft.name.trim() || this.plan.name });
  }

  protected override updated(): void {
    const { draft } = this;
    this.handles.show([
      { id: 'move', name: t('floorPlans.moveHandle'), lat: draft.lat, lon: draft.lon },
      { id: 'turn', name: t('floorPlans.turnHandle'), ...toGround(draft, { x: 0, y: aspectOf(draft) / 2 }) },
    ]);
  }

  override render(): TemplateResult {
    const { draft } = this;
    return html`<form class="stack" @submit=${this.onSubmit}>
      <fs-notice tone="accent">${t('floorPlans.adjustHint')}</fs-notice>
      <fs-input
        label=${t('floorPlans.name')}
        maxlength="80"
        .value=${draft.name}
        @change=${({ detail: name }: CustomEvent<string>) => this.edit({ name })}
      ></fs-input>
      <div class="pair">
        <fs-number
          required
          label=${t('floorPlans.width')}
          unit=${t('units.m')}
          min=${WIDTH_M.min}
          max=${WIDTH_M.max}
          .value=${this.change.widthM ?? rounded(draft.widthM, 100)}
          @change=${this.onWidth}
        ></fs-number>
        <fs-number
          required
          label=${t('floorPlans.rotation')}
          unit="°"
          min="-360"
          max="360"
          .value=${draft.rotationDeg}
          @change=${({ detail: rotationDeg }: CustomEvent<number | undefined>) => rotationDeg === undefined || this.edit({ rotationDeg })}
        ></fs-number>
      </div>
      <label class="row">
        ${t('floorPlans.opacity')}
        <input
          class="grow"
          type="range"
          min="0.1"
          max="1"
          step="0.05"
          .value=${String(draft.opacity)}
          @input=${({ target }: Event) => this.edit({ opacity: (target as HTMLInputElement).valueAsNumber })}
        />
      </label>
      <fs-input
        label=${t('floorPlans.centre')}
        hint=${t('floorPlans.centreHint')}
        error=${this.badCentre ? t('fences.goToHint') : ''}
        .value=${this.typed ?? formatCoordinates(draft)}
        @change=${this.onCentre}
      ></fs-input>
      <slot></slot>
      ${formButtons(this, t('common.save'), { busy: this.busy })}
    </form>`;
  }
}
