import type { AuditEntry } from '../../model/api/audit.js';
import { HIDDEN } from '../../model/command.js';
import { isSecret, safeText } from './redact.js';

export type Difference = Pick<AuditEntry, 'before' | 'after' | 'omitted'>;
type Change = [path: string, before: unknown, after: unknown];

export const MAX_DIFFERENCE_BYTES = 6000;
const MAX_DEPTH = 12;

const isBytes = (value: unknown): boolean => ArrayBuffer.isView(value);
/** A list of numbers, such as a coordinate, reads best as one value. */
const isNumbers = (value: unknown): value is number[] =>
  Array.isArray(value) && value.length > 0 && value.every((item) => typeof item === 'number');
const isBranch = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !isBytes(value) && !isNumbers(value);

/** The items that the other list lacks, by their positions from 1, so that an insertion is one change. */
function itemsOnlyIn(list: unknown[], other: unknown[]): Record<string, unknown> {
  const shared = new Set(other.map((item) => JSON.stringify(item)));
  return Object.fromEntries(
    list.flatMap((item, index) => (shared.has(JSON.stringify(item)) ? [] : [[index + 1, item]])),
  );
}

function partsOf(before: unknown, after: unknown): [Record<string, unknown>, Record<string, unknown>] {
  const own = (value: unknown): Record<string, unknown> =>
    Array.isArray(value) ? itemsOnlyIn(value, []) : isBranch(value) ? value : {};
  if (!Array.isArray(before) || !Array.isArray(after)) return [own(before), own(after)];
  const [removed, added] = [itemsOnlyIn(before, after), itemsOnlyIn(after, before)];
  const onlyMoved = Object.keys({ ...removed, ...added }).length === 0;
  return onlyMoved ? [own(before), own(after)] : [removed, added];
}

function* changesIn(path: string[], before: unknown, after: unknown): Generator<Change> {
  const [was, is] = [before, after].map((value) => (isBranch(value) ? undefined : value));
  if (JSON.stringify(was) !== JSON.stringify(is)) yield [path.join('.') || 'value', was, is];
  if (path.length >= MAX_DEPTH || (!isBranch(before) && !isBranch(after))) return;
  const [old, fresh] = partsOf(before, after).map((parts) => new Map(Object.entries(parts)));
  for (const name of new Set([...old!.keys(), ...fresh!.keys()]))
    yield* changesIn([...path, name], old!.get(name), fresh!.get(name));
}

function shown(path: string, value: unknown): unknown {
  if (value === undefined) return undefined;
  if (isBytes(value) || isSecret(path, value)) return HIDDEN;
  if (isNumbers(value)) return safeText(value.join(', '));
  return typeof value === 'string' ? safeText(value) : value;
}

/** The fields that differ, as many as fit. They are compared first, so a secret shows that it changed. */
export function differenceOf(before: unknown, after: unknown): Difference {
  const kept: Change[] = [];
  let bytes = 0;
  let omitted = 0;
  for (const [path, was, is] of changesIn([], before, after)) {
    if (bytes <= MAX_DIFFERENCE_BYTES) {
      const change: Change = [safeText(path), shown(path, was), shown(path, is)];
      bytes += Buffer.byteLength(JSON.stringify([change[0], change]));
      if (bytes <= MAX_DIFFERENCE_BYTES) kept.push(change);
    }
    if (bytes > MAX_DIFFERENCE_BYTES) omitted++;
  }
  const side = (index: 1 | 2): Record<string, unknown> | undefined => {
    const fields = kept.filter((change) => change[index] !== undefined);
    if (fields.length === 0) return undefined;
    return Object.fromEntries(fields.map((change) => [change[0], change[index]]));
  };
  return { before: side(1), after: side(2), omitted: omitted || undefined };
}
