// Parses one geometry of WKT, with the additions of PostGIS, QGIS and Traccar.
import { InputError } from '../../../model/errors.js';
import { tooDeep } from '../../../model/limits.js';
import { numberOf, type Part, positionOf, quoted } from './feature.js';
import { partsOf } from './geojson.js';
import { MAX_NESTING } from './limits.js';

const STRAIGHT = '(?:MULTI)?(?:POINT|LINESTRING|POLYGON)|GEOMETRYCOLLECTION|LINEARRING|CIRCLE';
const OTHERS =
  'CIRCULARSTRING|COMPOUNDCURVE|CURVEPOLYGON|MULTICURVE|MULTISURFACE|POLYHEDRALSURFACE|TRIANGLE|TIN';
const TYPE = `(${STRAIGHT}|${OTHERS}) ?(?:ZM|Z|M)?`;
const TAG = new RegExp(`^${TYPE}(?: EMPTY)?$`, 'i');

/** Matches where a geometry begins. */
export const WKT_START = new RegExp(`^(?:SRID=\\d+;\\s*)?${TYPE}\\s*(?:\\(|EMPTY\\b)`, 'i');

/** The words before a bracket and the items within it. A position has only words. */
interface Item {
  words: string[];
  items?: Item[];
}

export interface WktGeometry {
  /** With the axes as they were written. */
  parts: Part[];
  srid?: string;
}

function treeOf(text: string): Item {
  const root: Item = { words: [] };
  const open: Item[] = [];
  let item = root;
  for (const [token] of text.matchAll(/[(),]|[^\s(),]+/g)) {
    const parent = open.at(-1);
    if (token === '(' && !item.items) {
      if (open.push(item) > MAX_NESTING) throw tooDeep(MAX_NESTING);
      const first = { words: [] };
      item.items = [first];
      item = first;
    } else if (token === ',' && parent) parent.items!.push((item = { words: [] }));
    else if (token === ')' && parent) item = open.pop()!;
    else if (!item.items && !'(),'.includes(token)) item.words.push(token);
    else throw new InputError('malformed', `The WKT has ${quoted(token)} where it does not belong`);
  }
  if (open.length > 0) throw new InputError('malformed', 'The WKT ends before its brackets are closed');
  return root;
}

function coordinatesOf({ words, items }: Item): unknown[] {
  if (items) return items.map(coordinatesOf);
  if (words.length > 4)
    throw new InputError('bad_coordinates', `A comma is missing in ${quoted(words.join(' '))}`);
  return words;
}

function partsIn({ words, items }: Item): Part[] {
  const type = TAG.exec(words.join(' '))?.[1]?.toUpperCase();
  if (!type) throw new InputError('malformed', `${quoted(words.join(' '))} is not a WKT geometry`);
  if (!items) return [];
  if (type === 'GEOMETRYCOLLECTION') return items.flatMap(partsIn);
  if (OTHERS.split('|').includes(type))
    throw new InputError('unsupported_shape', `It is a ${type}: save it as a polygon or a line`);
  const coordinates = items.map(coordinatesOf);
  if ((type === 'POINT' && items.length !== 1) || (type === 'CIRCLE' && items.length !== 2))
    throw new InputError('bad_coordinates', `The ${type} has the wrong number of commas`);
  switch (type) {
    case 'CIRCLE': {
      const radiusM = numberOf(items[1]!.words.join(' '), 'The radius');
      return [{ type: 'Point', coordinates: positionOf(coordinates[0]), radiusM }];
    }
    case 'POINT':
    case 'MULTIPOINT':
      // Each point may have brackets of its own.
      return partsOf({ type: 'MultiPoint', coordinates: coordinates.map((point) => point.flat()) });
    case 'LINEARRING':
      return partsOf({ type: 'Polygon', coordinates: [coordinates] });
    default:
      return partsOf({ type, coordinates });
  }
}

export function parseWkt(text: string): WktGeometry {
  const [prefix = '', srid] = /^SRID=(\d+);/i.exec(text) ?? [];
  return { parts: partsIn(treeOf(text.slice(prefix.length))), srid: Number(srid) ? srid : undefined };
}
