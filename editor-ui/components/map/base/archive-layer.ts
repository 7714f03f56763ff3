import { type GridLayerOptions, type Layer } from 'leaflet';
import { leafletRasterLayer, PMTiles, TileType } from 'pmtiles';
import { leafletLayer } from 'protomaps-leaflet';
import { withoutMarkup } from '../text.js';

/** A layer that draws the PMTiles file at `url`, whether it holds vector or raster tiles. */
export async function openArchive(url: string, look: { dark: boolean; language: string }): Promise<Layer> {
  const archive = new PMTiles(url);
  const header = await archive.getHeader();
  const { attribution } = (await archive.getMetadata()) as { attribution?: unknown };
  const options: GridLayerOptions = {
    attribution: typeof attribution === 'string' ? withoutMarkup(attribution) : '',
    minZoom: header.minZoom,
    // Beyond these, the outline shows.
    bounds: [
      [header.minLat, header.minLon],
      [header.maxLat, header.maxLon],
    ],
  };

  if (header.tileType !== TileType.Mvt) {
    const raster = { ...options, maxNativeZoom: header.maxZoom, className: 'raster-tiles' };
    return leafletRasterLayer(archive, raster) as Layer;
  }
  return leafletLayer({
    ...options,
    url,
    maxDataZoom: header.maxZoom,
    flavor: look.dark ? 'dark' : 'light',
    lang: look.language,
    className: 'vector-tiles',
  }) as unknown as Layer;
}
