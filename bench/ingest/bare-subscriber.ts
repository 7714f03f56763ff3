import { connect } from 'mqtt';
import type { OutgoingFrame } from '../../runtime/model/frame.js';
import type { Contender } from './drain.js';
import { TRAFFIC_FILTER } from './traffic.js';

/** mqtt.js counting messages: what the broker and the client library allow on this machine. */
export function bareSubscriber(backlog: OutgoingFrame[]): Contender {
  return {
    name: 'The bare subscriber',
    async start(brokerUrl) {
      let remaining = backlog.length;
      const client = connect(brokerUrl, { clientId: 'bare', clean: false }).on('message', () => remaining--);
      await client.subscribeAsync(TRAFFIC_FILTER, { qos: 1 });
      return { remaining: () => remaining, stop: () => client.endAsync() };
    },
  };
}
