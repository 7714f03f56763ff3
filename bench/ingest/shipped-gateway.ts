import type { Stats } from '../../runtime/model/api/status.js';
import type { OutgoingFrame } from '../../runtime/model/frame.js';
import { MeshtasticDecoder } from '../../runtime/protocols/meshtastic/decoder.js';
import { startGateway } from '../support.js';
import type { Contender } from './drain.js';

/** How many observations of each kind the backlog holds. A packet gives its content and its reception. */
function countObservations(backlog: OutgoingFrame[]): [kind: string, count: number][] {
  const decoder = new MeshtasticDecoder();
  const time = Date.now();
  const idsByKind = new Map<string, Set<string>>();
  for (const packet of backlog) {
    const frame = { ...packet, time };
    for (const { kind, id } of decoder.interpret(decoder.parse(frame), frame).observations) {
      idsByKind.set(kind, (idsByKind.get(kind) ?? new Set<string>()).add(id));
    }
  }
  return [...idsByKind].map(([kind, ids]) => [kind, ids.size]);
}

/** `fieldstation start --broker URL`, with the flows that it ships. It is done when every observation is stored. */
export function shippedGateway(backlog: OutgoingFrame[]): Contender {
  const expected = countObservations(backlog);
  return {
    name: 'Fieldstation',
    async start(brokerUrl, folder) {
      const gateway = await startGateway({ args: ['--broker', brokerUrl], data: folder });
      return {
        async remaining() {
          const { observations } = await gateway.api<Stats>('stats');
          return expected.reduce(
            (sum, [kind, count]) => sum + Math.max(0, count - (observations[kind] ?? 0)),
            0,
          );
        },
        // Any series query first brings all series up to date.
        settle: () => gateway.api('series?entity=any:device&metric=any'),
        stop: () => gateway.stop(),
      };
    },
  };
}
