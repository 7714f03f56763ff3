// How that server spells ids, times and values.
import { Type } from '@sinclair/typebox';
import { isoTime } from '../../../features/data/export-text.js';
import { InputError } from '../../../model/errors.js';
import type { Json } from '../../../model/observation.js';
import { SECOND } from '../../../model/time.js';
import { entityOfNode, fitsInTopic, TOPIC_RULE } from '../../../protocols/cbor/names.js';

export const NODE_PREFIX = entityOfNode('');
/** Our decoder makes this reading from an inventory. It is no channel of any sensor. */
export const INVENTORY_METRIC = 'net.rssi';

export { Reply } from '../compat.js';
export const Moment = Type.Unsafe<string | number>({ type: ['string', 'number'] });

const ISO_8601 = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d{1,9})?)?) ?(Z|[+-]\d\d:?\d\d)?)?$/i;
const LAST_MOMENT = Date.UTC(9999, 11, 31, 23, 59, 59, 999);
/** A larger number is taken as milliseconds. */
const MAX_EPOCH_SECONDS = 2e10;
const SIGNIFICANT_DIGITS = 6;

export const isNode = (entity: string | null): entity is string => !!entity?.startsWith(NODE_PREFIX);

export function checkNodeId(nid: string, place: string): string {
  // `*` would mean every node.
  if (nid === '' || nid === '*') throw new InputError('invalid', `${place} must name one node`);
  if (!fitsInTopic(nid)) throw new InputError('invalid', `${place} ${TOPIC_RULE}`);
  return nid;
}

function parseIso(text: string): number {
  const [, date = '', clock = '00:00', zone = 'Z'] = ISO_8601.exec(text) ?? [];
  // The parser would roll 30 February over into March.
  const midnight = Date.parse(`${date}T00:00Z`);
  if (Number.isNaN(midnight) || !isoTime(midnight).startsWith(date)) return NaN;
  return Date.parse(`${date}T${clock}${zone.toUpperCase()}`);
}

/** ISO 8601, in UTC unless it names an offset, or a Unix time. */
export function readMoment(moment: string | number, place: string): number {
  const time =
    typeof moment === 'string'
      ? parseIso(moment)
      : Math.round(moment * (Math.abs(moment) > MAX_EPOCH_SECONDS ? 1 : SECOND));
  if (Math.abs(time) <= LAST_MOMENT) return time;
  throw new InputError('invalid', `${place} must be a time such as 2026-05-01T12:00:00Z`);
}

export const isoOrNull = (time: number | null | undefined): string | null =>
  time == null ? null : isoTime(time);

export function splitMetric(metric: string): { sid: string; cid: string } {
  const [sid = '', ...rest] = metric.split('.');
  return { sid, cid: rest.join('.') };
}

/** A value there is a number, a boolean, text or nothing. */
export const scalarOf = (value: Json): number | boolean | string | null =>
  typeof value === 'object' && value !== null ? JSON.stringify(value) : value;

/** C rounds an exact half to the even digit, where JavaScript rounds it up. */
function roundedDigits(value: number): string {
  const towardsZero = /^(-?\d\.\d{4}[02468])50*(e.+)$/.exec(value.toExponential(40));
  return towardsZero ? towardsZero[1]! + towardsZero[2]! : value.toExponential(SIGNIFICANT_DIGITS - 1);
}

/** As C's `%g`. */
export function formatGeneral(value: number): string {
  const rounded = roundedDigits(value);
  const [mantissa, exponent] = rounded.split('e').map(Number) as [number, number];
  if (exponent >= -4 && exponent < SIGNIFICANT_DIGITS) return String(Number(rounded));
  return `${mantissa}e${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`;
}
