import type { Geofence } from '../../runtime/model/geofence.js';
import type { Outline } from '../components/map/fence-geometry.js';

/** What the geofence node's form may rely on, without bundling the element itself. */
export interface FenceField extends HTMLElement {
  fences: readonly Geofence[];
  /** The fences, with the one that is still being drawn if it is complete. */
  readonly result: readonly Geofence[];
}

/** The same, for the routes node. */
export interface BoundaryField extends HTMLElement {
  value?: Outline;
}

/** The map is large and most visits to the editor never need it, so it loads when a form first opens. */
const load = (bundle: string): Promise<unknown> =>
  import(new URL(`resources/@fieldstation/node-red-nodes/${bundle}.js`, document.baseURI).href);

export async function createFenceField(fences: readonly Geofence[]): Promise<FenceField> {
  await load('fence-field');
  return Object.assign(document.createElement('fs-fence-field') as FenceField, { fences });
}

export async function createBoundaryField(value?: Outline): Promise<BoundaryField> {
  await load('boundary-field');
  return Object.assign(document.createElement('fs-boundary-field'), { value });
}
