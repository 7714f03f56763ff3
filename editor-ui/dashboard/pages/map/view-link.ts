/** A view of the map as the parameters of an address, and back. */
import type { LatLon } from '../../../components/map/geo.js';
import { UNIT_SYSTEMS, type UnitSystem } from '../../../i18n/measures.js';
import type { QueryChange } from '../../router.js';

export interface SharedView {
  camera: LatLon & { zoom: number };
  /** The ids of the switches that are on. */
  layers: string[];
  mutedNetworks: string[];
  units: UnitSystem;
  selected?: string;
}

export const VIEW_PARAMETERS = ['view', 'layers', 'hide', 'units', 'select'] as const;

/** An empty parameter would be dropped, and the receiver's own layers would show. */
const NO_LAYERS = 'none';

export function queryOf({ camera, layers, mutedNetworks, units, selected }: SharedView): QueryChange {
  return {
    view: [camera.lat.toFixed(6), camera.lon.toFixed(6), camera.zoom].join(),
    layers: layers.join() || NO_LAYERS,
    hide: mutedNetworks.join(),
    units,
    select: selected,
  } satisfies Record<(typeof VIEW_PARAMETERS)[number], unknown>;
}

function cameraOf(text: string): SharedView['camera'] | undefined {
  const [lat = NaN, lon = NaN, zoom = NaN] = text
    .split(',')
    .map((part) => (part.trim() ? Number(part) : NaN));
  return Math.abs(lat) <= 90 && Math.abs(lon) <= 180 && zoom >= 0 && zoom <= 30
    ? { lat, lon, zoom }
    : undefined;
}

/** A part that is missing or makes no sense is left out, and the rest still counts. */
export function viewOf(param: (name: string) => string): Partial<SharedView> {
  const listOf = (name: string): string[] | undefined => (param(name) ? param(name).split(',') : undefined);
  const layers = listOf('layers')?.filter((id) => id !== NO_LAYERS);
  return {
    camera: cameraOf(param('view')),
    layers,
    mutedNetworks: listOf('hide') ?? (layers && []),
    units: UNIT_SYSTEMS.find((system) => system === param('units')),
    selected: param('select') || undefined,
  };
}
