import { type Static, Type } from '@sinclair/typebox';
import { isoTime } from '../../../features/data/export-text.js';
import { CardLine, type Entity } from '../../../model/entity.js';
import { InputError } from '../../../model/errors.js';
import { expectedPeriodMs } from '../../../model/reporting-period.js';
import { OneOf } from '../../../model/schema.js';
import { SECOND } from '../../../model/time.js';
import { nodeOfEntity } from '../../../protocols/cbor/names.js';
import type { Store } from '../../../store/store.js';
import { formatGeneral, isNode, isoOrNull, scalarOf } from './values.js';

export const Line = Type.Object({
  line_index: Type.Integer({ minimum: 0, maximum: 3 }),
  source_type: OneOf(['channel', 'token']),
  source_ref: { ...CardLine.properties.ref, default: '' },
  label: { ...CardLine.properties.label, default: '' },
});
export type Line = Static<typeof Line>;

interface Status {
  state: 'unknown' | 'green' | 'yellow' | 'red';
  intensity: number;
  age_seconds: number | null;
  last_seen: string | null;
}

const GREEN_S = 15;
const YELLOW_S = 60;
const FAINTEST = 0.3;
const UNRESOLVED = '--';

const DEFAULT_LINES: Line[] = [
  { line_index: 0, source_type: 'token', source_ref: 'status', label: 'Status' },
  { line_index: 1, source_type: 'token', source_ref: 'last_seen', label: 'Seen' },
  { line_index: 2, source_type: 'token', source_ref: 'age_s', label: 'Age' },
  { line_index: 3, source_type: 'token', source_ref: '', label: '' },
];

/** Our lines are a plain list, so this holds the place of an index that was skipped. */
const GAP: CardLine = { source: 'metric', ref: '', label: '' };

export function toCardLines(lines: Line[]): CardLine[] {
  const byIndex = new Map(lines.map((line) => [line.line_index, line]));
  if (byIndex.size < lines.length) throw new InputError('invalid', 'body.lines must not repeat a line_index');
  return Array.from({ length: Math.max(-1, ...byIndex.keys()) + 1 }, (_unused, index) => {
    const line = byIndex.get(index);
    if (!line) return GAP;
    return {
      source: line.source_type === 'channel' ? 'metric' : 'token',
      ref: line.source_ref,
      label: line.label,
    };
  });
}

export function savedLinesOf({ card }: Entity): Line[] {
  return (card?.lines ?? []).flatMap(({ source, ref, label }, index, all): Line[] =>
    source === GAP.source && !ref && !label && index < all.length - 1
      ? []
      : [
          {
            line_index: index,
            source_type: source === 'metric' ? 'channel' : 'token',
            source_ref: ref,
            label,
          },
        ],
  );
}

/** Once a node is known to report less often than every 5 s, it turns yellow when late, and red when offline. */
function thresholdsOf(node: Entity): [greenS: number, yellowS: number] {
  const isAssumed = !node.expectedPeriodS && node.periodMs === expectedPeriodMs(node.namespace);
  const secondsTo = (time: number | null): number => (isAssumed ? 0 : (time! - node.lastSeen!) / SECOND);
  return [Math.max(GREEN_S, secondsTo(node.lateAt)), Math.max(YELLOW_S, secondsTo(node.offlineAt))];
}

function statusOf(node: Entity, now: number): Status {
  if (node.lastSeen === null)
    return { state: 'unknown', intensity: FAINTEST, age_seconds: null, last_seen: null };
  const age = Math.max(0, now - node.lastSeen) / SECOND;
  const [green, yellow] = thresholdsOf(node);
  const fading = (state: Status['state'], since: number, span: number): Status => ({
    state,
    intensity: Math.max(FAINTEST, 1 - ((1 - FAINTEST) * (age - since)) / span),
    age_seconds: age,
    last_seen: isoOrNull(node.lastSeen),
  });
  if (age < green) return fading('green', 0, green);
  return age < yellow ? fading('yellow', green, yellow - green) : fading('red', yellow, yellow);
}

function tokenValue(token: string, { state, intensity, age_seconds, last_seen }: Status): string {
  if (token === 'status') return `${state} (${intensity.toFixed(2)})`;
  if (token === 'age_s' && age_seconds !== null) return `${age_seconds.toFixed(1)}s`;
  if (token === 'last_seen' && last_seen) return last_seen.slice(5, 19).replace('T', ' ');
  return UNRESOLVED;
}

function resolve(
  node: Entity,
  status: Status,
  { source_type, source_ref }: Line,
): { value: string; ts: string | null } {
  if (source_type === 'token')
    return { value: tokenValue(source_ref.trim().toLowerCase(), status), ts: status.last_seen };
  if (!Object.hasOwn(node.values, source_ref)) return { value: UNRESOLVED, ts: null };
  const value = scalarOf(node.values[source_ref]!) ?? UNRESOLVED;
  return {
    value: typeof value === 'number' ? formatGeneral(value) : String(value),
    ts: isoTime(node.valueTimes[source_ref]!),
  };
}

export function profileOf({ id, alias = '', zone = '', card }: Entity): Record<string, string> {
  return { node_id: nodeOfEntity(id), alias, location: zone, card_color_override: card?.color ?? '' };
}

export function cardOf(node: Entity, now = Date.now()): object {
  const status = statusOf(node, now);
  const saved = savedLinesOf(node);
  const lines = (saved.length > 0 ? saved : DEFAULT_LINES).map((line) => ({
    ...line,
    label: line.label || `Line ${line.line_index + 1}`,
    ...resolve(node, status, line),
  }));
  return { ...profileOf(node), status, lines };
}

/** In the order of their ids. */
export function nodesOf({ entities }: Store): Entity[] {
  return entities
    .ids()
    .filter(isNode)
    .sort()
    .map((id) => entities.get(id)!);
}
