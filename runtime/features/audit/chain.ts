import { createHmac } from 'node:crypto';
import type { Selectable } from 'kysely';
import type { Tables } from '../../store/tables.js';

export type Row = Selectable<Tables['audit']>;
export type Content = Omit<Row, 'seq' | 'link' | 'hash'>;

/** One entry of a chain. `place` counts within the chain, and `seq` across all of them. */
export interface Mark {
  seq: number;
  place: number;
  hash: string;
}

export const ORIGIN: Mark = { seq: 0, place: 0, hash: '' };

/** Where an entry was written. With it, each entry can be judged alone, so one fault hides no later one. */
export interface Link {
  seq: number;
  previous: Mark;
}

function hashOf(key: Buffer, row: Omit<Row, 'seq' | 'hash'>): string {
  const { link, chain, time, actor, address, action, subject, outcome, body } = row;
  return createHmac('sha256', key)
    .update(JSON.stringify([link, chain, time, actor, address, action, subject, outcome, body]))
    .digest('hex');
}

export function chained(key: Buffer, content: Content, link: Link): Row {
  const row = { ...content, seq: link.seq, link: JSON.stringify(link) };
  return { ...row, hash: hashOf(key, row) };
}

/** Undefined if the row is not as it was written. */
export function linkOf(key: Buffer, row: Row): Link | undefined {
  return hashOf(key, row) === row.hash ? (JSON.parse(row.link) as Link) : undefined;
}

export const markOf = ({ seq, previous }: Link, hash: string): Mark => ({
  seq,
  place: previous.place + 1,
  hash,
});
