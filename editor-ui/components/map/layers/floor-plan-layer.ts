import { LatLngBounds, type Map as LeafletMap, SVGOverlay } from 'leaflet';
import { render, svg } from 'lit';
import type { FloorPlan } from '../../../../runtime/model/floor-plan.js';
import { cornersOfPlan } from '../plan-geometry.js';
import { ItemLayer } from './item-layer.js';

const PANE = 'plans';
/** Above the tiles, and below every line and marker. */
const PANE_Z_INDEX = '250';

function uprightBounds(plan: FloorPlan): LatLngBounds {
  return new LatLngBounds(cornersOfPlan({ ...plan, rotationDeg: 0 }).map(({ lat, lon }) => [lat, lon]));
}

/** Images laid on the ground. Leaflet cannot turn one, so each is turned inside an upright SVG. */
export class FloorPlanLayer extends ItemLayer<FloorPlan, SVGOverlay> {
  private readonly drawings = new WeakMap<SVGOverlay, SVGElement>();

  constructor(private readonly urlOf: (plan: FloorPlan) => string) {
    super();
  }

  override onAdd(map: LeafletMap): this {
    (map.getPane(PANE) ?? map.createPane(PANE)).style.zIndex = PANE_Z_INDEX;
    return super.onAdd(map);
  }

  protected create(plan: FloorPlan): SVGOverlay {
    const drawing = document.createElementNS('http://www.w3.org/2000/svg', 'svg');
    drawing.setAttribute('viewBox', `0 0 ${plan.image.widthPx} ${plan.image.heightPx}`);
    const overlay = new SVGOverlay(drawing, uprightBounds(plan), { pane: PANE, className: 'floor-plan' });
    this.drawings.set(overlay, drawing);
    return overlay;
  }

  protected paint(overlay: SVGOverlay, plan: FloorPlan): void {
    const { widthPx, heightPx } = plan.image;
    // The white is the paper under a transparent drawing.
    const picture = svg`<g opacity=${plan.opacity} transform="rotate(${plan.rotationDeg} ${widthPx / 2} ${heightPx / 2})">
      <rect width=${widthPx} height=${heightPx} fill="white" />
      <image href=${this.urlOf(plan)} width=${widthPx} height=${heightPx} />
    </g>`;
    render(picture, this.drawings.get(overlay)!);
    overlay.setBounds(uprightBounds(plan));
  }
}
