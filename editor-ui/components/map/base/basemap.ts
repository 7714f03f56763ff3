import { type Layer, TileLayer } from 'leaflet';
import { withoutMarkup } from '../text.js';

/** A room of 20 m fills the screen. */
export const MAX_ZOOM = 22;
/** Tile servers go no closer, so their last tiles are enlarged. */
const MAX_ONLINE_ZOOM = 19;

/** What lies over the bundled outline. */
export type Basemap =
  | { kind: 'outline' }
  | { kind: 'archive'; url: string }
  | { kind: 'online'; url: string; attribution: string };

/** Rejects when a PMTiles file cannot be read. */
export async function createTiles(basemap: Basemap, language: string): Promise<Layer | undefined> {
  switch (basemap.kind) {
    case 'outline':
      return undefined;
    case 'archive': {
      // The tile readers are large, and most sites have no file.
      const { openArchive } = await import('./archive-layer.js');
      return openArchive(basemap.url, {
        dark: document.documentElement.classList.contains('dark'),
        language,
      });
    }
    case 'online':
      return new TileLayer(basemap.url, {
        attribution: withoutMarkup(basemap.attribution),
        maxZoom: MAX_ZOOM,
        maxNativeZoom: MAX_ONLINE_ZOOM,
        className: 'online-tiles',
        // OpenStreetMap refuses requests that do not say where they come from.
        referrerPolicy: 'origin',
      });
  }
}
