import type { LineString } from 'geojson';
import {
  Circle,
  FeatureGroup,
  type LatLng,
  type Layer,
  type LeafletEventHandlerFn,
  type Map as LeafletMap,
  type PathOptions,
  Polygon,
  Polyline,
  SVG,
} from 'leaflet';
import type { Geofence } from '../../../../runtime/model/geofence.js';
import { colorOf } from '../../palette.js';
import { boxOf, cornersOf, latLngsOf, middleOf, type Outline, shiftTowards } from '../fence-geometry.js';
import { textElement } from '../text.js';
import { type Changes, ItemLayer } from './item-layer.js';

export type MapFence = Outline & Pick<Geofence, 'id' | 'name' | 'enabled'>;

interface Item {
  id: string;
  fence: MapFence;
  breached: boolean;
  shift: number;
  /** Of a corridor, which is one thick line. */
  widthPx?: number;
}

type Shape = (Circle | Polyline | Polygon) & { fence?: MapFence };

export const FENCE_COLOR = '--color-series-3';
const EQUATOR_M_PER_PX = 156_543;
const MIN_CORRIDOR_PX = 3;
/** Each pulse is an animated element. Breached fences beyond these are red, but still. */
const MAX_PULSES = 50;

function createShape({ geometry: { type } }: MapFence, options: PathOptions = {}): Shape {
  if (type === 'Point') return new Circle([0, 0], { ...options, radius: 1 });
  // Clipped, a corridor would vanish once its centre line left the view.
  if (type === 'LineString') return new Polyline<LineString>([], { ...options, noClip: true });
  return new Polygon([], options);
}

function place(shape: Shape, { fence: { geometry, radiusM = 0 }, shift }: Item): void {
  const parts = latLngsOf(geometry, shift);
  if (shape instanceof Circle) shape.setLatLng(parts[0]![0]![0]!).setRadius(radiusM);
  else shape.setLatLngs(shape instanceof Polygon ? parts : parts[0]!);
}

function sameItems<Value>(a: readonly Value[], b: readonly Value[]): boolean {
  return a.length === b.length && a.every((value, index) => value === b[index]);
}

function sizeOf(fence: Outline): number {
  const [from, to] = cornersOf(fence);
  return (to.lat - from.lat) * (to.lon - from.lon);
}

/** A glow over each breached fence. As SVG, it pulses without the canvas below being drawn again. */
class PulseLayer extends ItemLayer<Item, Shape> {
  private readonly renderer = new SVG({ padding: 0.3 });

  protected create({ fence }: Item): Shape {
    const shape = createShape(fence, { renderer: this.renderer, interactive: false, className: 'breach' });
    return shape.on('add', () => {
      if (matchMedia('(prefers-reduced-motion: reduce)').matches) return;
      const timing = { duration: 900, iterations: Infinity, direction: 'alternate' } as const;
      shape.getElement()?.animate({ opacity: [0.1, 1], easing: 'ease-in-out' }, timing);
    });
  }

  protected paint(shape: Shape, item: Item): void {
    place(shape, item);
    const weight = (item.widthPx ?? 0) + 8;
    shape.setStyle({ color: colorOf('--color-danger'), weight, opacity: 0.3, fillOpacity: 0.14 });
  }
}

/** Fences at their real size, on whichever copy of the world is in view. */
export class FenceLayer extends ItemLayer<Item, Shape> {
  protected override readonly group = new FeatureGroup();
  private readonly pulses = new PulseLayer();
  private fences: readonly MapFence[] = [];
  private breached: ReadonlySet<string> = new Set();

  constructor(onChoose: (id: string, at: LatLng) => void) {
    super();
    const fenceOf = (layer: Layer): MapFence => (layer as Shape).fence!;
    this.group
      .bindTooltip((layer) => textElement(fenceOf(layer).name), { sticky: true })
      .on('click', ({ propagatedFrom, latlng }) => onChoose(fenceOf(propagatedFrom as Layer).id, latlng));
  }

  /** While it is on one. */
  get map(): LeafletMap {
    return this._map;
  }

  /** Cheap while nothing has changed, so a page may call it at every update. */
  showFences(fences: readonly MapFence[], breached: ReadonlySet<string>): void {
    if (sameItems(fences, this.fences) && sameItems([...breached], [...this.breached])) return;
    this.fences = fences;
    this.breached = breached;
    this.refresh();
  }

  override getEvents(): Record<string, LeafletEventHandlerFn> {
    return { moveend: () => this.refresh() };
  }

  override onAdd(map: LeafletMap): this {
    super.onAdd(map);
    this.refresh();
    this.restack();
    map.addLayer(this.pulses);
    return this;
  }

  override onRemove(map: LeafletMap): this {
    map.removeLayer(this.pulses);
    return super.onRemove(map);
  }

  protected create({ fence }: Item): Shape {
    return createShape(fence);
  }

  protected paint(shape: Shape, item: Item): void {
    const { fence, breached, widthPx } = item;
    shape.fence = fence;
    place(shape, item);
    const token = breached ? '--color-danger' : fence.enabled ? FENCE_COLOR : '--color-map-unknown';
    const bandOpacity = widthPx === MIN_CORRIDOR_PX ? 0.7 : 0.25;
    shape.setStyle({
      color: colorOf(token),
      weight: widthPx ?? 2,
      opacity: (widthPx ? bandOpacity : 0.9) * (fence.enabled ? 1 : 0.7),
      dashArray: fence.enabled || widthPx ? undefined : '4 6',
      fillOpacity: fence.enabled ? 0.09 : 0.03,
    });
  }

  protected override apply(changes: Changes<Item, Shape>): void {
    super.apply(changes);
    if (changes.added.length > 0) this.restack();
  }

  private refresh(): void {
    if (!this._map) return;
    const { lng } = this._map.getCenter();
    const equatorMPerPx = EQUATOR_M_PER_PX / 2 ** this._map.getZoom();
    const items = this.fences.map((fence): Item => {
      const { id, geometry, radiusM = 0 } = fence;
      const mPerPx = equatorMPerPx * Math.cos((middleOf(boxOf(geometry)).lat * Math.PI) / 180);
      return {
        // Another type of geometry needs another shape.
        id: `${geometry.type}:${id}`,
        fence,
        breached: this.breached.has(id),
        shift: shiftTowards(geometry, lng),
        widthPx:
          geometry.type === 'LineString' ? Math.max(MIN_CORRIDOR_PX, (2 * radiusM) / mPerPx) : undefined,
      };
    });
    this.show(items);
    this.pulses.show(items.filter(({ breached }) => breached).slice(0, MAX_PULSES));
  }

  /** The pointer finds what lies on top: trails and links, then the smaller of two fences. */
  private restack(): void {
    const sized = (this.group.getLayers() as Shape[]).map((shape) => ({ shape, size: sizeOf(shape.fence!) }));
    for (const { shape } of sized.sort((a, b) => a.size - b.size)) shape.bringToBack();
  }
}
