import { Polyline } from 'leaflet';
import { html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { baseStyles, emit } from '../../../../components/index.js';
import type { LatLon } from '../../../../components/map/geo.js';
import { HandleLayer } from '../../../../components/map/layers/handle-layer.js';
import type { MapView } from '../../../../components/map/map.js';
import { pickPlaces, showLayers } from '../../../../components/map/panel-controllers.js';
import { widthFor } from '../../../../components/map/plan-geometry.js';
import '../../../../components/number-field.js';
import { colorOf } from '../../../../components/palette.js';
import { t } from '../../../../i18n/index.js';
import type { FloorPlan } from '../../../store/floor-plans/index.js';
import { formButtons, formStyles } from '../form-parts.js';
import { WIDTH_M } from './adjust-form.js';

const STEPS = ['first', 'second', 'distance'] as const;

/** Finds a plan's width from two points and the real distance between them. It fires `save` and `close`. */
@customElement('fs-plan-scale')
export class ScaleForm extends LitElement {
  static override styles = [baseStyles, formStyles];

  @property({ attribute: false }) view!: MapView;
  @property({ attribute: false }) plan!: FloorPlan;
  @property({ type: Boolean }) busy = false;

  @state() private ends: LatLon[] = [];
  @state() private distanceM?: number;
  @state() private implausible = false;

  private readonly line = new Polyline([], { interactive: false, weight: 2 });
  private readonly handles = new HandleLayer((id, place) => (this.ends = this.ends.with(Number(id), place)));

  constructor() {
    super();
    showLayers(this, this.line, this.handles);
    pickPlaces(
      this,
      () => this.ends.length < 2,
      (place) => void this.mark(place),
    );
  }

  private async mark(place: LatLon): Promise<void> {
    this.ends = [...this.ends, place];
    await this.updateComplete;
    this.renderRoot.querySelector<HTMLElement>('fs-number')?.focus();
  }

  private onSubmit(event: Event): void {
    event.preventDefault();
    const [from, to] = this.ends;
    if (!from || !to || this.distanceM === undefined) return;
    const widthM = widthFor(this.plan, from, to, this.distanceM);
    this.implausible = !(widthM >= WIDTH_M.min && widthM <= WIDTH_M.max);
    if (!this.implausible) emit(this, 'save', { widthM });
  }

  protected override updated(): void {
    this.handles.show(
      this.ends.map((end, index) => ({
        ...end,
        id: `${index}`,
        name: t('floorPlans.scale.end', { number: index + 1 }),
      })),
    );
    this.line
      .setLatLngs(this.ends.map(({ lat, lon }) => [lat, lon]))
      .setStyle({ color: colorOf('--color-accent') });
  }

  override render(): TemplateResult {
    const marked = this.ends.length === 2;
    return html`<form class="stack" @submit=${this.onSubmit}>
      <h2>${t('floorPlans.scale')}</h2>
      <fs-notice tone="accent">${t(`floorPlans.scale.${STEPS[this.ends.length]!}`)}</fs-notice>
      <fs-button ?hidden=${marked} @click=${() => this.mark(this.view.centre)}
        >${t('floorPlans.markCentre')}</fs-button
      >
      <fs-number
        ?hidden=${!marked}
        required
        min="0"
        label=${t('floorPlans.distance')}
        unit=${t('units.m')}
        @change=${({ detail }: CustomEvent<number | undefined>) => (this.distanceM = detail)}
      ></fs-number>
      <slot></slot>
      ${this.implausible ? html`<fs-notice>${t('floorPlans.badScale')}</fs-notice>` : nothing}
      ${formButtons(this, t('common.save'), { busy: this.busy, disabled: !marked })}
    </form>`;
  }
}
