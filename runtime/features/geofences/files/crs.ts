import proj4 from 'proj4';
import { InputError } from '../../../model/errors.js';
import { mapPositions, type Part, quoted } from './feature.js';

/** WGS 84, and the datums that lie within about two metres of it: ETRS89, NAD83, GDA94 and GDA2020. */
const DEGREES = [4326, 4979, 4258, 4269, 4283, 7844];
const WEB_MERCATOR = [3857, 3785, 900913, 102100, 102113];

/** On those datums. A zone's EPSG code is `base` plus its number. */
const UTM_SERIES = [
  { base: 32600, first: 1, last: 60, south: false },
  { base: 32700, first: 1, last: 60, south: true },
  { base: 25800, first: 28, last: 38, south: false },
  { base: 26900, first: 1, last: 23, south: false },
  { base: 28300, first: 48, last: 58, south: true },
  { base: 7800, first: 46, last: 59, south: true },
];

function projectionOf(code: number): string | undefined {
  if (WEB_MERCATOR.includes(code)) return 'EPSG:3857';
  const series = UTM_SERIES.find(({ base, first, last }) => code >= base + first && code <= base + last);
  return series && `+proj=utm +zone=${code - series.base} +datum=WGS84${series.south ? ' +south' : ''}`;
}

/** `system` is a name such as `EPSG:3857` or `urn:ogc:def:crs:EPSG::32613`. */
export function toDegrees(parts: Part[], system: string): Part[] {
  const code = Number(/(?:EPSG|ESRI)[:/](?:[\d.]*[:/])?(\d+)$/i.exec(system)?.[1]);
  if (/CRS:?8[34]h?$/i.test(system) || DEGREES.includes(code)) return parts;
  const projection = projectionOf(code);
  if (!projection)
    throw new InputError(
      'unsupported_crs',
      `The coordinates are in ${code ? `EPSG:${code}` : quoted(system)}: save the file in WGS 84 (EPSG:4326)`,
    );
  const converter = proj4(projection, 'EPSG:4326');
  return parts.map((part) =>
    mapPositions(part, (position) => converter.forward(position).map((degrees) => +degrees.toFixed(8))),
  );
}
