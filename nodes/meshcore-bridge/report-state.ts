import type { LinkStatus } from '../../runtime/links/link.js';
import type { Radio } from '../../runtime/links/radio/radio.js';
import { type RadioState, statusOf } from '../../runtime/protocols/meshcore/bridge/events.js';
import { onClose } from '../shared/define-node.js';
import type { NodeRed } from '../shared/node-red.js';
import { radiosStatus } from '../shared/radios.js';
import { type Bridge, publish } from './bridge.js';

function stateOf(links: Radio[]): RadioState {
  const connected = links.some(({ status }) => status.state === 'connected');
  return {
    connected,
    cause: connected ? undefined : links.find(({ status }) => status.detail)?.status.detail,
  };
}

export function reportState(RED: NodeRed, bridge: Bridge, links: Radio[]): void {
  const { node, broker, prefix, events } = bridge;
  let reported: string | undefined;
  function report(): void {
    node.status(radiosStatus(RED, links));
    const state = stateOf(links);
    if (reported !== JSON.stringify(state)) publish(bridge, events.ofState(state));
    reported = JSON.stringify(state);
  }
  // A broker that has restarted may have lost what it retained.
  function repeat({ state }: LinkStatus): void {
    if (state === 'connected' && reported) publish(bridge, [statusOf(stateOf(links))]);
  }

  RED.events.on('flows:started', report);
  broker.on('status', repeat);
  for (const link of links) link.on('status', report);
  onClose(node, async () => {
    RED.events.off('flows:started', report);
    broker.off('status', repeat);
    for (const link of links) link.off('status', report);
    // The flows are stopping, so no wire would carry it. A broker that is away cannot be told.
    const { topic, payload } = statusOf({ connected: false });
    await broker
      .publish({ topic: prefix + topic, payload: Buffer.from(payload), qos: 0, retain: true })
      .catch(() => undefined);
  });
}
