import { join } from 'node:path';
import { AUDIT_CHAINS, type AuditChain, type AuditVerdict } from '../../model/api/audit.js';
import { bulkInsert } from '../../store/bulk-insert.js';
import type { Db } from '../../store/database.js';
import { Turns } from '../../support/turns.js';
import type { Site } from '../site.js';
import { Anchors } from './anchors.js';
import { chained, type Content, linkOf, type Mark, markOf, type Row } from './chain.js';
import { verify } from './verify.js';

export const ANCHOR_FILE = 'audit-anchors';
const ROWS_PER_STEP = 500;

/** The stored chains: adds at their heads, trims at their starts, and checks what lies between. */
export class Ledger {
  readonly anchors: Anchors;
  private readonly db: Db;
  private lastSeq = 0;
  /** By chain, how far trimming has looked without finding a sound entry. */
  private readonly unsoundUpTo = new Map<AuditChain, number>();
  /** A check must not take what is being trimmed for missing. */
  private readonly walks = new Turns();
  private checksUnderWay = 0;

  constructor(private readonly site: Site) {
    this.db = site.store.writer;
    this.anchors = new Anchors(join(site.options.folder, ANCHOR_FILE), site.vault);
  }

  private get key(): Buffer {
    return this.site.vault.keyFor('audit chain');
  }

  /** False if there are entries but no anchors. A chain that was cut goes on from its anchor, so the gap stays. */
  async load(): Promise<boolean> {
    await this.anchors.load();
    const newest = this.db.selectFrom('audit').selectAll().orderBy('seq', 'desc').limit(1);
    const last = await newest.executeTakeFirst();
    for (const chain of last ? AUDIT_CHAINS : []) {
      const row = await newest.where('chain', '=', chain).executeTakeFirst();
      const mark = row && this.soundMarkOf(row);
      if (mark && mark.seq > this.anchors.ends[chain].head.seq) this.anchors.ends[chain].head = mark;
    }
    this.lastSeq = Math.max(last?.seq ?? 0, ...Object.values(this.anchors.ends).map(({ head }) => head.seq));
    return this.anchors.exists || !last;
  }

  /** Calls must not overlap. */
  async append(contents: Content[]): Promise<void> {
    if (!this.anchors.exists && this.lastSeq === 0) await this.anchors.save();
    const heads = new Map<AuditChain, Mark>();
    const rows = contents.map((content, index) => {
      const chain = content.chain as AuditChain;
      const previous = heads.get(chain) ?? this.anchors.ends[chain].head;
      const link = { seq: this.lastSeq + index + 1, previous };
      const row = chained(this.key, content, link);
      heads.set(chain, markOf(link, row.hash));
      return row;
    });
    await this.db.transaction().execute((db) => bulkInsert(db, 'audit', rows));
    this.lastSeq += rows.length;
    for (const [chain, head] of heads) this.anchors.ends[chain].head = head;
  }

  verify(): Promise<AuditVerdict> {
    this.checksUnderWay++;
    return this.walks
      .take('', () => verify(this.key, structuredClone(this.anchors.ends), this.rows()))
      .finally(() => this.checksUnderWay--);
  }

  /** One short step, which does not wait for a long check. True if there may be more to do. */
  async trim(chain: AuditChain, before: number, maxEntries: number): Promise<boolean> {
    return this.checksUnderWay === 0 && this.walks.take('', () => this.trimStep(chain, before, maxEntries));
  }

  /** Only sound entries say what is due, so a forged time or row cannot get real entries removed. */
  private async trimStep(chain: AuditChain, before: number, maxEntries: number): Promise<boolean> {
    const ends = this.anchors.ends[chain];
    const isDue = (row: Row, { place }: Mark): boolean =>
      row.time < before || ends.head.place - place >= maxEntries;
    const oldest = this.db
      .selectFrom('audit')
      .selectAll()
      .where('chain', '=', chain)
      .where('seq', '>', this.unsoundUpTo.get(chain) ?? 0)
      .orderBy('seq');
    const first = await oldest.limit(1).executeTakeFirst();
    const firstMark = first && this.soundMarkOf(first);
    if (!first || (firstMark && !isDue(first, firstMark))) return false;

    let start: Mark | undefined;
    for (const row of await oldest.limit(ROWS_PER_STEP).execute()) {
      const mark = this.soundMarkOf(row);
      if (mark && !isDue(row, mark)) break;
      if (mark) start = mark;
      else if (!start) this.unsoundUpTo.set(chain, row.seq);
    }
    if (!start) return true;
    // The anchor moves first: rows before it do no harm, but a gap after it is a fault.
    if (start.seq > ends.start.seq) ends.start = start;
    await this.anchors.save();
    await this.db.deleteFrom('audit').where('chain', '=', chain).where('seq', '<=', start.seq).execute();
    return true;
  }

  private soundMarkOf(row: Row): Mark | undefined {
    const link = linkOf(this.key, row);
    return link?.seq === row.seq ? markOf(link, row.hash) : undefined;
  }

  private async *rows(): AsyncGenerator<Row> {
    const all = this.site.store.reader.selectFrom('audit').selectAll().orderBy('seq').limit(ROWS_PER_STEP);
    for (let rows = await all.execute(); rows.length > 0;) {
      yield* rows;
      rows = await all.where('seq', '>', rows.at(-1)!.seq).execute();
    }
  }
}
