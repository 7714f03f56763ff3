import { type Static, Type } from '@sinclair/typebox';
import { Value } from '@sinclair/typebox/value';
import type { Receiver } from '../../../model/tracking.js';
import type { Calibration, ReceiverFit } from './calibration.js';
import { fitOf } from './field.js';
import type { Model, SiteMemory } from './model.js';

const VERSION = 1;
/** The oldest are forgotten beyond this, which keeps the whole under a megabyte or so. */
const MAX_NUMBERS = 50_000;

const Amount = Type.Number({ minimum: -1e9, maximum: 1e9 });
const Count = Type.Number({ minimum: 0, maximum: 1e9 });
const Entry = Type.Object({
  /** The receivers for which this is the newest entry. */
  owners: Type.Array(Type.String()),
  /** Offsets are relative to a survey, so they hold only while that does. */
  survey: Type.Number(),
  receivers: Type.Array(Type.String(), { minItems: 1 }),
  precision: Type.Array(Amount),
  pull: Type.Array(Amount),
  evidence: Count,
  misfit: Count,
  spread: Count,
  offsetSigmaDb: Type.Number({ minimum: 0.01, maximum: 100 }),
  lows: Type.Array(Type.Tuple([Amount, Count])),
});
type Entry = Static<typeof Entry>;

export interface Learnt {
  version: number;
  sites: Entry[];
}

function isEntry(entry: unknown): entry is Entry {
  if (!Value.Check(Entry, entry)) return false;
  const { owners, receivers, precision, pull, lows } = entry;
  const size = receivers.length + 1;
  const sized = pull.length === size && precision.length === size ** 2 && lows.length === size - 1;
  return sized && owners.every((id) => receivers.includes(id));
}

/** Tells one survey of a site from another; 0 for none. */
const stampOf = (fits: (ReceiverFit | undefined)[]): number => fits.find(Boolean)?.rssiAt1M ?? 0;

/** What was learnt about each receiver, kept while sites form and dissolve. */
export class Memory {
  /** The oldest first. */
  private entries: Entry[] = [];

  /** Starts empty from anything that is damaged or of another version: it will be learnt again. */
  constructor(learnt?: Learnt) {
    if (learnt?.version === VERSION && Array.isArray(learnt.sites))
      this.entries = learnt.sites.filter(isEntry);
  }

  keep(model: Model, owners: string[]): void {
    const memory = model.memory();
    if (memory.evidence === 0) return;
    const others = this.entries
      .map((entry) => ({ ...entry, owners: entry.owners.filter((id) => !owners.includes(id)) }))
      .concat({ ...memory, owners, survey: stampOf(model.fits) })
      .filter((entry) => entry.owners.length > 0);
    let numbers = 0;
    this.entries = others.slice(
      others.findLastIndex((entry) => (numbers += entry.precision.length) > MAX_NUMBERS) + 1,
    );
  }

  about(receivers: Receiver[], calibration: Calibration | undefined): (SiteMemory | undefined)[] {
    const survey = stampOf(receivers.map((receiver) => fitOf(calibration, receiver)));
    return receivers.map(({ id }) =>
      this.entries.find((entry) => entry.survey === survey && entry.owners.includes(id)),
    );
  }

  toJSON(): Learnt {
    return { version: VERSION, sites: this.entries };
  }
}
