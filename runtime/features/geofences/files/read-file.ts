// Tells the format from the content, since names and media types are often wrong.
import { InputError, messageOf } from '../../../model/errors.js';
import type { ImportPreview, ImportQuery } from '../../../model/geofence.js';
import { checkJsonBounds } from '../../../support/bounded-json.js';
import { type Feature, quoted } from './feature.js';
import { fileText } from './file-text.js';
import { readGeoJson } from './geojson.js';
import { readGpx } from './gpx.js';
import { readKml } from './kml.js';
import { readKmz } from './kmz.js';
import { MAX_NESTING, MAX_VALUES, overLimit } from './limits.js';
import { readWkt } from './wkt.js';
import { traccarRowsIn, wktRowsIn } from './wkt-rows.js';
import { parseXml } from './xml.js';

interface FileContent {
  format: ImportPreview['format'];
  features: Feature[];
}

const KML_ROOTS = ['kml', 'Document', 'Folder', 'Placemark'];
const RECORD_SEPARATOR = '\x1e';

/** Told by their first bytes, which would otherwise be refused as badly encoded text. */
const BINARY_FORMATS = {
  'a shapefile': /^0000270a/,
  'a GeoPackage': /^53514c69746520/,
  'a Garmin FIT file': /^.{16}2e464954/,
  'packed with gzip': /^1f8b/,
};

/** Also takes a sequence with one value on each line, as a list. */
function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    try {
      const lines = text.replaceAll(RECORD_SEPARATOR, '').match(/\S[^\r\n]*/g) ?? [];
      return lines.map((line) => JSON.parse(line) as unknown);
    } catch {
      const position = /at position (\d+)/.exec(messageOf(error))?.[1];
      const place = position ? ` on line ${text.slice(0, +position).split('\n').length}` : '';
      throw new InputError(
        'malformed',
        `The JSON is broken${place}: ${messageOf(error).replace(/\s+/g, ' ')}`,
      );
    }
  }
}

function readJson(text: string): FileContent {
  checkJsonBounds(text, MAX_NESTING, MAX_VALUES, overLimit);
  const json = parseJson(text);
  const traccar = traccarRowsIn(json);
  if (traccar) return { format: 'wkt', features: readWkt(traccar, 'lat-lon') };
  return { format: 'geojson', features: readGeoJson(json) };
}

function readXml(text: string): FileContent {
  const root = parseXml(text);
  if (root.name === 'gpx') return { format: 'gpx', features: readGpx(root) };
  if (KML_ROOTS.includes(root.name)) return { format: 'kml', features: readKml(root) };
  throw new InputError(
    'unknown_format',
    `The file is XML, but not KML or GPX: it begins with ${quoted(root.name)}`,
  );
}

export function readFile(bytes: Buffer, { axisOrder }: ImportQuery): FileContent {
  const start = bytes.toString('hex', 0, 12);
  if (/^504b0[35]/.test(start)) return { format: 'kmz', features: readKmz(bytes) };
  const binary = Object.entries(BINARY_FORMATS).find(([, mark]) => mark.test(start));
  if (binary)
    throw new InputError('unknown_format', `The file is ${binary[0]}: save it as GeoJSON, KML or GPX`);

  const text = fileText(bytes).trimEnd();
  const first = text.trimStart().charAt(0);
  if (first === '<') return readXml(text);
  if (['{', '[', RECORD_SEPARATOR].includes(first)) return readJson(text);
  return { format: 'wkt', features: readWkt(wktRowsIn(text), axisOrder) };
}
