import type { AuditChain, AuditFault, AuditVerdict } from '../../model/api/audit.js';
import type { Ends } from './anchors.js';
import { linkOf, type Mark, markOf, type Row } from './chain.js';

export const ANCHORS_LOST = 'audit.anchors-lost';
const MAX_FAULTS = 20;

const gone = (kind: 'missing' | 'cut', upTo: Mark, count: number): AuditFault => ({
  kind,
  seq: upTo.seq,
  count,
});

/** Follows one chain. An entry that is out of true is named once: its successor is not blamed for it. */
class Walk {
  /** Faulty entries since `last`. Each stands for one place in the chain. */
  private faulty = 0;

  constructor(private last: Mark) {}

  skip(): void {
    this.faulty++;
  }

  /** What is wrong if `expected` should be the entry that was seen last. */
  faultAt(expected: Mark, kind: 'missing' | 'cut'): AuditFault | undefined {
    const absent = expected.place - this.last.place - this.faulty;
    if (absent > 0) return gone(kind, expected, absent);
    // A sound entry, but of another history, as from a copy of the folder that went its own way.
    const isForeign = expected.place === this.last.place && expected.hash !== this.last.hash;
    return isForeign ? { kind: 'altered', seq: this.last.seq } : undefined;
  }

  reach(mark: Mark): void {
    this.last = mark;
    this.faulty = 0;
  }
}

/** `rows` come in the order of `seq`, and may go on past the heads in `ends`. */
export async function verify(key: Buffer, ends: Ends, rows: AsyncIterable<Row>): Promise<AuditVerdict> {
  const chains = Object.entries(ends);
  const walks = new Map(chains.map(([chain, { start }]) => [chain, new Walk(start)]));
  const faults: AuditFault[] = [];
  const note = (fault?: AuditFault): void => {
    if (fault) faults.push(fault);
    faults.sort((a, b) => a.seq - b.seq).splice(MAX_FAULTS);
  };
  let checked = 0;
  for await (const row of rows) {
    checked++;
    const link = linkOf(key, row);
    const walk = walks.get(row.chain);
    if (!walk || link?.seq !== row.seq) {
      note({ kind: link ? 'reordered' : 'altered', seq: link?.seq ?? row.seq });
      walk?.skip();
    } else if (row.seq > ends[row.chain as AuditChain].start.seq) {
      const gap = walk.faultAt(link.previous, 'missing');
      if (gap) note(gap);
      if (row.action === ANCHORS_LOST) note({ kind: 'unanchored', seq: row.seq });
      walk.reach(markOf(link, row.hash));
    }
  }
  for (const [chain, { head }] of chains) note(walks.get(chain)!.faultAt(head, 'cut'));
  const moved = new Set(faults.filter(({ kind }) => kind === 'reordered').map(({ seq }) => seq));
  return {
    intact: faults.length === 0,
    checked,
    faults: faults.filter(({ count, seq }) => count !== 1 || !moved.has(seq)),
  };
}
