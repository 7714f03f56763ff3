import type { Site } from '../../runtime/features/site.js';
import type { LinkStatus } from '../../runtime/links/link.js';
import type { IncomingMessage } from '../../runtime/links/mqtt/broker.js';
import { messageOf } from '../../runtime/model/errors.js';
import { readCommand, type Receipt, refusalOf } from '../../runtime/protocols/meshcore/bridge/commands.js';
import { asError, onClose } from '../shared/define-node.js';
import { type Bridge, publish } from './bridge.js';
import { Freshness } from './freshness.js';

/** Catch gets the topic and the cause, but never the body. */
export function refuse(bridge: Bridge, receipt: Receipt, error: unknown): void {
  publish(bridge, [refusalOf(receipt, 'refused', messageOf(error))]);
  bridge.node.error(asError(error), { topic: `${bridge.prefix}command/${receipt.command}` });
}

/** The node subscribes by itself, since `field-mqtt-in` would journal the passwords. */
export function takeCommands(bridge: Bridge, opening: Promise<Site>, settleMs: number): void {
  const { node, broker } = bridge;
  const root = `${bridge.prefix}command/`;
  const freshness = new Freshness(settleMs, broker.status);

  async function receive(message: IncomingMessage): Promise<void> {
    const { receipt, ...read } = readCommand(message.topic.slice(root.length), message.payload);
    const objection = freshness.objectionTo(message);
    if (objection) return publish(bridge, [refusalOf(receipt, 'ignored', objection)]);
    if ('error' in read) return refuse(bridge, receipt, read.error);
    try {
      const { commands } = await opening;
      // What `field-send` refuses goes to Catch whole.
      if (read.request.params?.password !== undefined) commands.check(read.request);
      node.send([null, { topic: message.topic, payload: read.request, receipt }]);
    } catch (error) {
      refuse(bridge, receipt, error);
    }
  }

  const follow = (status: LinkStatus): void => freshness.follow(status);
  const unsubscribe = broker.on('status', follow).subscribe([`${root}+`], receive);
  onClose(node, () => {
    unsubscribe();
    broker.off('status', follow);
  });
}
