import { readFileSync } from 'node:fs';
import { previewOf } from '../../../runtime/features/geofences/files/preview.js';

export const fixture = (name) => readFileSync(new URL(`../../fixtures/geofences/${name}`, import.meta.url));

/** Takes bytes, text, or a value to write as JSON. */
export function preview(file, query = {}): any {
  const isBytes = typeof file === 'string' || file instanceof Uint8Array;
  return previewOf(Buffer.from(isBytes ? (file as any) : JSON.stringify(file)), query);
}

export const namesOf = ({ fences }) => fences.map(({ name }) => name);
export const skipsOf = ({ skipped }) => skipped.map(({ name, code }) => `${name}: ${code}`);
export const geometryOf = (file, query?) => preview(file, query).fences[0]?.geometry;

/** Positions from `lon,lat lon,lat`. */
export const line = (text) => text.split(' ').map((position) => position.split(',').map(Number));
export const polygon = (...rings) => ({ type: 'Polygon', coordinates: rings.map(line) });
export const feature = (geometry, properties = {}) => ({ type: 'Feature', properties, geometry });

export const CORNERS = '30.5,50.4 30.6,50.4 30.6,50.5 30.5,50.4';
export const TRIANGLE = polygon(CORNERS);
export const DEFAULTS = { on: ['enter', 'exit'], level: 'alert', enabled: true };

export const kml = (...content) => `<kml>${content.join('')}</kml>`;
export const placemark = (name, corners = CORNERS) =>
  `<Placemark><name>${name}</name><LinearRing><coordinates>${corners}</coordinates></LinearRing></Placemark>`;
