import { journalCursorOf } from '../../runtime/features/sources/journal-source.js';
import { tooLarge } from '../../runtime/model/limits.js';
import { SECOND } from '../../runtime/model/time.js';
import type { JournalEntry } from '../../runtime/store/journal.js';
import { followLog } from './follow-log.js';
import type { Msg, Node, NodeConfig, NodeRed } from './node-red.js';
import { countProblem, rejectionOf } from './problems.js';

/** How long a frame that neither reached a store nor is held by a node keeps the checkpoint back. */
const PATIENCE_MS = 30 * SECOND;

function sendFrame(
  node: Node,
  link: string,
  { topic, payload, bytes, time, retained }: JournalEntry,
  stamp: Msg,
): void {
  // A copy, since the journal's own may be replayed after a flow has changed this one.
  const msg: Msg = { topic, payload: Buffer.from(payload), receivedAt: time, link, ...stamp };
  if (retained) msg.retained = true;
  if (bytes === payload.length) return node.send(msg);
  const error = tooLarge(bytes);
  countProblem(msg, rejectionOf(error));
  node.error(error, msg);
}

/** Sends the journalled frames of these sources into the flow, from the node's own cursor. */
export function sendFrames(
  RED: NodeRed,
  node: Node,
  config: NodeConfig,
  sources: { id: string; name: string }[],
): void {
  const links = new Map(sources.map(({ id, name }) => [id, name]));
  followLog<JournalEntry>(RED, node, config, {
    name: journalCursorOf(node.id),
    patienceMs: PATIENCE_MS,
    logOf: ({ store }) => store.journal,
    accepts: (entry) => links.has(entry.source),
    deliver: (entry, stamp) => sendFrame(node, links.get(entry.source)!, entry, stamp),
  });
}
