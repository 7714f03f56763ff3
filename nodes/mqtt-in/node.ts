import { Type } from '@sinclair/typebox';
import { MqttSource } from '../../runtime/features/sources/mqtt-source.js';
import { checkFilter } from '../../runtime/links/mqtt/topics.js';
import type { SourceStatus } from '../../runtime/model/api/status.js';
import { splitList } from '../../runtime/model/entity-filter.js';
import type { InputError } from '../../runtime/model/errors.js';
import { Name } from '../../runtime/model/observation.js';
import { settingsReader } from '../../runtime/model/schema.js';
import { MINUTE } from '../../runtime/model/time.js';
import { brokers, sites } from '../shared/config-nodes.js';
import { defineNode, keepFor, onClose } from '../shared/define-node.js';
import { trackMessages } from '../shared/follow-log.js';
import type { NodeRed } from '../shared/node-red.js';
import { sendFrames } from '../shared/send-frames.js';
import { linkStatus } from '../shared/status.js';

const readSettings = settingsReader(
  Type.Object({
    name: Type.String({ ...Name, default: '' }),
    topics: Type.String({ pattern: '[^\\s,]' }),
    silenceMinutes: Type.Number({ minimum: 0, default: 30 }),
  }),
);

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

    sendFrames(RED, node, config, [source]);
  });
}
