import { readFile } from 'node:fs/promises';
import { AUDIT_CHAINS, type AuditChain } from '../../model/api/audit.js';
import { Turns } from '../../support/turns.js';
import { writeWhole } from '../../support/write-whole.js';
import type { Vault } from '../vault/vault.js';
import { type Mark, ORIGIN } from './chain.js';

const PURPOSE = 'audit anchors';

/** `start` is the last entry that retention removed, and `head` the newest. */
export type Ends = Record<AuditChain, { start: Mark; head: Mark }>;

/** Both ends of each chain, sealed in a file outside the database, since a chain alone cannot show that it was cut. */
export class Anchors {
  ends = Object.fromEntries(AUDIT_CHAINS.map((chain) => [chain, { start: ORIGIN, head: ORIGIN }])) as Ends;
  exists = false;
  private readonly writes = new Turns();

  constructor(
    private readonly path: string,
    private readonly vault: Vault,
  ) {}

  async load(): Promise<void> {
    const text = this.vault.tryOpen(await readFile(this.path, 'utf8').catch(() => ''), PURPOSE);
    if (text) this.ends = JSON.parse(text) as Ends;
    this.exists = !!text;
  }

  save(): Promise<void> {
    return this.writes.take(this.path, async () => {
      await writeWhole(this.path, this.vault.seal(JSON.stringify(this.ends), PURPOSE));
      this.exists = true;
    });
  }
}
