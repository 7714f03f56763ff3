import type { Broker } from '../../runtime/links/mqtt/broker.js';
import type { BridgeEvents, Publication } from '../../runtime/protocols/meshcore/bridge/events.js';
import type { Msg, Node } from '../shared/node-red.js';

export interface Bridge {
  node: Node;
  broker: Broker;
  /** With its last slash. */
  prefix: string;
  events: BridgeEvents;
}

export function publish({ node, prefix }: Bridge, publications: Publication[], cause: Msg = {}): void {
  const { _msgid, _ticket } = cause;
  for (const { topic, ...rest } of publications)
    node.send({ _msgid, _ticket, topic: prefix + topic, ...rest });
}
