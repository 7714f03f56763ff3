// Ties a Follower to the flows: its tickets ride on messages, and Node-RED's hooks say which nodes hold them.
import { Follower, type FollowerOptions } from '../../runtime/features/delivery/follower.js';
import type { Ticket } from '../../runtime/features/delivery/ledger.js';
import type { Site } from '../../runtime/features/site.js';
import { messageOf } from '../../runtime/model/errors.js';
import { sites } from './config-nodes.js';
import { onClose } from './define-node.js';
import type { Msg, Node, NodeConfig, NodeRed } from './node-red.js';

/** Where a message came from. */
export interface Origin {
  ticket: Ticket;
  site: Site;
  /** The name of the reader's cursor. */
  cursor: string;
  /** Whether `ticket.seq` is a frame in the journal. */
  isFrame: boolean;
}

interface Reader {
  resume(): void;
  pause(): Promise<void>;
  originOf(key: string): Origin | undefined;
}

const readers = new Set<Reader>();
const resumeAll = (): void => readers.forEach((reader) => reader.resume());
const pauseAll = (): void => readers.forEach((reader) => void reader.pause());

/** A Function node that returns a new message keeps only `_msgid`; a Split node keeps all but that. */
export function originOf(msg: Msg): Origin | undefined {
  const key = (msg._ticket ?? msg._msgid) as string;
  for (const reader of readers) {
    const origin = reader.originOf(key);
    if (origin) return origin;
  }
  return undefined;
}

/** Names the log entry that a message was made from, the same way on a replay. */
export function replayKeyOf(msg: Msg): string | undefined {
  const origin = originOf(msg);
  return origin && `${origin.cursor} ${origin.ticket.seq}`;
}

/** Call when a node type that follows a log is registered. */
export function trackMessages(RED: NodeRed): void {
  RED.hooks?.remove('*.fieldstation');
  RED.hooks?.add('onReceive.fieldstation', ({ msg, destination }) => {
    // A node written for Node-RED 0.x never says that it is done.
    if (destination.node._expectedDoneCount !== 0) originOf(msg)?.ticket.hold();
  });
  RED.hooks?.add('onComplete.fieldstation', ({ msg }) => originOf(msg)?.ticket.release());
  // Any deploy may drop messages in a node that restarts, so every reader goes back to its checkpoint.
  RED.events.off('flows:stopping', pauseAll).on('flows:stopping', pauseAll);
  RED.events.off('flows:started', resumeAll).on('flows:started', resumeAll);
}

export interface FollowOptions<Entry extends { seq: number }> extends Pick<
  FollowerOptions<Entry>,
  'name' | 'patienceMs' | 'urgent'
> {
  logOf(site: Site): FollowerOptions<Entry>['log'];
  accepts(entry: Entry, site: Site): boolean;
  /** `stamp` holds the properties that every message made from the entry needs. */
  deliver(entry: Entry, stamp: Msg): void;
  /** Called when the node is deleted or disabled, after its last checkpoint. */
  onRemoved?(site: Site): Promise<void>;
}

/** Sends a log into the flow whenever the flows are running. */
export function followLog<Entry extends { seq: number }>(
  RED: NodeRed,
  node: Node,
  config: NodeConfig,
  options: FollowOptions<Entry>,
): void {
  const { name, patienceMs, urgent } = options;
  let site: Site | undefined;
  let follower: Follower<Entry> | undefined;
  let wanted = false;
  // One change at a time, so that a new follower reads the checkpoint that the old one saved.
  let changes: Promise<unknown> = sites.find(RED, config.site).opening.then(
    (opened) => (site = opened),
    () => undefined,
  );

  function start(): void {
    const open = site;
    if (!wanted || follower || !open) return;
    follower = new Follower({
      ...{ name, patienceMs, urgent, store: open.store, log: options.logOf(open) },
      accepts: (entry) => options.accepts(entry, open),
      deliver: (entry, { key }, replay) =>
        options.deliver(entry, { _msgid: key, _ticket: key, ...(replay && { replay }) }),
      onError: (error) => node.warn(`Cannot read or save its place in the log: ${messageOf(error)}`),
    });
    follower.start();
  }

  const reader: Reader = {
    resume() {
      wanted = true;
      changes = changes.then(start);
    },
    async pause() {
      wanted = false;
      const stopping = follower?.stop();
      follower = undefined;
      await (changes = changes.then(() => stopping));
    },
    originOf(key) {
      const ticket = follower?.ledger.find(key);
      return (
        ticket &&
        site && {
          ticket,
          site,
          cursor: name,
          isFrame: options.logOf(site) === (site.store.journal as unknown),
        }
      );
    },
  };

  readers.add(reader);
  onClose(node, async (removed) => {
    readers.delete(reader);
    await reader.pause();
    if (removed && site) await options.onRemoved?.(site);
  });
}
