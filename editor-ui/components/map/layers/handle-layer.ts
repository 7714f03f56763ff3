import { DivIcon, type LeafletKeyboardEvent, Marker } from 'leaflet';
import { type LatLon, lonNear } from '../geo.js';
import { ItemLayer } from './item-layer.js';
import { placeLabels } from './labels.js';
import { NodeIcon, type NodeLook } from './node-icons.js';

export interface Handle extends LatLon, Partial<NodeLook> {
  id: string;
  name: string;
  /** It lets clicks through, and cannot be moved. */
  locked?: boolean;
}

const ARROWS = new Map<string, [number, number]>([
  ['ArrowLeft', [-1, 0]],
  ['ArrowRight', [1, 0]],
  ['ArrowUp', [0, -1]],
  ['ArrowDown', [0, 1]],
]);
const STEP_PX = 4;
const SHIFT_STEP_PX = 24;

/** Markers that a mouse, a finger or the arrow keys move. One with a `namespace` looks like that device. */
export class HandleLayer extends ItemLayer<Handle, Marker> {
  /** `onMove` is called all along the way, and with `done` when the handle is let go. */
  constructor(private readonly onMove: (id: string, place: LatLon, done: boolean) => void) {
    super();
  }

  override getEvents(): Record<string, () => void> {
    return { moveend: () => this.label() };
  }

  override show(handles: readonly Handle[]): void {
    super.show(handles);
    this.label();
  }

  focus(id: string): void {
    this.find(id)?.shape.getElement()?.focus({ preventScroll: true });
  }

  protected create({ id, name, namespace, status = 'unknown', lat, lon }: Handle): Marker {
    const icon = namespace
      ? new NodeIcon({ id, name, namespace, status })
      : new DivIcon({ className: 'pin handle', iconSize: [20, 20] });
    const marker = new Marker([lat, lon], { icon, draggable: true, zIndexOffset: namespace ? 500 : 1000 });
    const report = (done: boolean): void => {
      const place = marker.getLatLng();
      this.onMove(id, { lat: place.lat, lon: lonNear(place.lng, 0) }, done);
    };
    const onKey = ({ type, originalEvent: event }: LeafletKeyboardEvent): void => {
      const arrow = ARROWS.get(event.key);
      if (!arrow) return;
      event.preventDefault();
      const step = type === 'keyup' ? 0 : event.shiftKey ? SHIFT_STEP_PX : STEP_PX;
      const point = this._map.project(marker.getLatLng()).add([arrow[0] * step, arrow[1] * step]);
      marker.setLatLng(this._map.unproject(point));
      report(type === 'keyup');
    };
    return marker
      .on('drag dragend', ({ type }) => report(type === 'dragend'))
      .on({ keydown: onKey, keyup: onKey })
      .on('add', () => this.paint(marker, this.find(id)!.item));
  }

  protected paint(marker: Marker, { name, lat, lon, locked = false }: Handle): void {
    const element = marker.setLatLng([lat, lon]).getElement();
    if (element) Object.assign(element, { inert: locked, ariaLabel: name }).classList.add('movable');
  }

  private label(): void {
    if (this._map) placeLabels(this._map, true);
  }
}
