import { randomUUID } from 'node:crypto';
import { type TObject, Type } from '@sinclair/typebox';
import { InputError } from './errors.js';
import { digest } from './fact-ids.js';
import { MAX_DEPTH } from './frame.js';
import { checkDepth } from './limits.js';
import { Observation, type Source } from './observation.js';
import { checker, Tagged } from './schema.js';

const FILLED_IN = ['id', 'time', 'source'];

/** An observation as a flow or an API client may write it. */
export const ObservationDraft = Tagged(
  'kind',
  (Observation.oneOf as TObject[]).map((variant) =>
    Type.Unsafe({ ...variant, required: variant.required?.filter((name) => !FILLED_IN.includes(name)) }),
  ) as TObject[],
  { title: 'ObservationDraft' },
);

export interface DraftOrigin {
  time: number;
  source: Source;
  /** Names the log entry that the draft was made from, so that its replay gets the same id. */
  key?: string;
}

const checkObservation = checker(Observation);

/** Fills in a missing id, time or source, and checks the rest. */
export function completeObservation(draft: unknown, origin: DraftOrigin, subject: string): Observation {
  if (typeof draft !== 'object' || draft === null || Array.isArray(draft) || ArrayBuffer.isView(draft)) {
    throw new InputError('invalid', `${subject} must be an observation, such as {"kind": "reading", …}`);
  }
  const { id, time, source } = draft as Partial<Observation>;
  const complete = id != null && time != null && source != null;
  const observation = checkObservation(
    complete
      ? draft
      : { ...draft, id: id ?? 'pending', time: time ?? origin.time, source: source ?? origin.source },
    subject,
  );
  // The schema leaves only these free in form.
  const { values, attributes, data } = observation as Partial<
    Record<'values' | 'attributes' | 'data', object>
  >;
  checkDepth(values ?? attributes ?? data, MAX_DEPTH + 1);
  if (id == null) {
    // Equal drafts are one fact only if they share a moment or an origin.
    const occasion = time ?? origin.key ?? randomUUID();
    observation.id = digest(
      `${occasion} ${JSON.stringify(draft, (_key, value: unknown) => (typeof value === 'bigint' ? String(value) : value))}`,
    );
  }
  return observation;
}
