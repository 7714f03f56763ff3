import type { Selectable } from 'kysely';
import { InputError } from '../model/errors.js';
import { MAX_FRAME_BYTES } from '../model/frame.js';
import type { Observation } from '../model/observation.js';
import type { Tables } from './tables.js';

export type ObservationRow = Selectable<Tables['observations']>;
export type NewObservationRow = Omit<ObservationRow, 'seq'>;

/** Room for the largest frame, written out as hex. */
const MAX_BODY_LENGTH = 4 * MAX_FRAME_BYTES;

/** The database would change it, and the row could not be found again. */
const LONE_SURROGATE = /\p{Surrogate}/u;

/** Throws `InputError` for what cannot be stored, so that one bad observation never fails a batch. */
export function toRow(observation: Observation, frame?: number): NewObservationRow {
  const { id, kind, entity, time } = observation;
  // A plain loop: rest syntax is several times slower on objects of so many shapes.
  const rest: Record<string, unknown> = {};
  for (const key in observation) {
    if (key !== 'id' && key !== 'kind' && key !== 'entity' && key !== 'time')
      rest[key] = observation[key as 'source'];
  }
  if (LONE_SURROGATE.test(id) || LONE_SURROGATE.test(entity ?? '')) {
    throw new InputError('invalid', 'The id or entity is not valid Unicode');
  }
  let body: string;
  try {
    body = JSON.stringify(rest);
  } catch {
    throw new InputError(
      'invalid',
      'The observation holds a value that JSON cannot express, such as a BigInt',
    );
  }
  if (body.length > MAX_BODY_LENGTH) {
    throw new InputError(
      'too_large',
      `The observation has ${body.length} characters; the limit is ${MAX_BODY_LENGTH}`,
    );
  }
  const channel = kind === 'message' ? (observation.source.channel ?? '') : null;
  return { id, kind, entity: entity ?? null, time, channel, frame: frame ?? null, body };
}

/** A new object each time, so a flow may change it freely. */
export function fromRow({ id, kind, entity, time, body }: NewObservationRow): Observation {
  return { id, kind, ...(entity !== null && { entity }), time, ...JSON.parse(body) } as Observation;
}
