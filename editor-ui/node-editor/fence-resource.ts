import type { Geofence } from '../../runtime/model/geofence.js';

/** What the geofence node's form may rely on, without bundling the element itself. */
export interface FenceField extends HTMLElement {
  fences: readonly Geofence[];
  /** The fences, with the one that is still being drawn if it is complete. */
  readonly result: readonly Geofence[];
}

const BUNDLE = 'resources/@fieldstation/node-red-nodes/fence-field.js';

/** The map is large and most visits to the editor never need it, so it loads when a form first opens. */
export async function createFenceField(fences: readonly Geofence[]): Promise<FenceField> {
  await import(new URL(BUNDLE, document.baseURI).href);
  return Object.assign(document.createElement('fs-fence-field') as FenceField, { fences });
}
