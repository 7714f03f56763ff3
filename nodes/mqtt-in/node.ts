import { Type } from '@sinclair/typebox';
import { journalCursorOf, MqttSource } from '../../runtime/features/sources/mqtt-source.js';
import { checkFilter } from '../../runtime/links/mqtt/topics.js';
import type { SourceStatus } from '../../runtime/model/api/status.js';
import { splitList } from '../../runtime/model/entity-filter.js';
import type { InputError } from '../../runtime/model/errors.js';
import { tooLarge } from '../../runtime/model/limits.js';
import { Name } from '../../runtime/model/observation.js';
import { settingsReader } from '../../runtime/model/schema.js';
import { MINUTE, SECOND } from '../../runtime/model/time.js';
import type { JournalEntry } from '../../runtime/store/journal.js';
import { brokers, sites } from '../shared/config-nodes.js';
import { defineNode, keepFor, onClose } from '../shared/define-node.js';
import { followLog, trackMessages } from '../shared/follow-log.js';
import type { Msg, Node, NodeRed } from '../shared/node-red.js';
import { countProblem, rejectionOf } from '../shared/problems.js';
import { linkStatus } from '../shared/status.js';

const readSettings = settingsReader(
  Type.Object({
    name: Type.String({ ...Name, default: '' }),
    topics: Type.String({ pattern: '[^\\s,]' }),
    silenceMinutes: Type.Number({ minimum: 0, default: 30 }),
  }),
);

/** How long a frame that neither reached a store nor is held by a node keeps the checkpoint back. */
const PATIENCE_MS = 30 * SECOND;

function sendFrame(
  node: Node,
  link: string,
  { topic, payload, bytes, time }: JournalEntry,
  stamp: Msg,
): void {
  // A copy, since the journal's own may be replayed after a flow has changed this one.
  const msg = { topic, payload: Buffer.from(payload), receivedAt: time, link, ...stamp };
  if (bytes === payload.length) return node.send(msg);
  const error = tooLarge(bytes);
  countProblem(msg, rejectionOf(error));
  node.error(error, msg);
}

export default function register(RED: NodeRed): void {
  trackMessages(RED);
  defineNode(RED, 'field-mqtt-in', (node, config) => {
    const form = readSettings(config);
    const topics = splitList(form.topics);
    topics.forEach((topic) => checkFilter(topic));
    const name = form.name || topics[0]!.slice(0, 80);
    const settings = { id: node.id, name, topics, silentAfterMs: form.silenceMinutes * MINUTE };
    const [site, { broker, key }] = [sites.find(RED, config.site), brokers.find(RED, config.broker)];
    const source = keepFor(
      node,
      'source',
      [site.key, key, settings],
      () => new MqttSource(broker, settings),
    ).resource;
    source.journalTo(site.opening);

    const showStatus = (status: SourceStatus): void => node.status(linkStatus(RED, status));
    // A packet too large even to be received has no frame, but should reach Catch as any oversized one does.
    const catchOversized = (error: InputError): void => {
      if (error.code === 'too_large') node.error(error, { link: name });
    };
    showStatus(source.on('status', showStatus).on('refused', catchOversized).status);
    onClose(node, () => source.off('status', showStatus).off('refused', catchOversized));

    followLog<JournalEntry>(RED, node, config, {
      name: journalCursorOf(node.id),
      patienceMs: PATIENCE_MS,
      logOf: ({ store }) => store.journal,
      accepts: (entry) => entry.source === node.id,
      deliver: (entry, stamp) => sendFrame(node, name, entry, stamp),
    });
  });
}
