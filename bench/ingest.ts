import type { Benchmark } from './benchmark.js';
import { bareSubscriber } from './ingest/bare-subscriber.js';
import { drain } from './ingest/drain.js';
import { shippedGateway } from './ingest/shipped-gateway.js';
import { installStockNodes, stockFlow } from './ingest/stock-flow.js';
import { meshTraffic, NODES } from './ingest/traffic.js';
import { findProgram } from './support.js';

const PACKETS = Number(process.env.BENCH_PACKETS || 50_000);

export const ingest: Benchmark = {
  description: `${PACKETS.toLocaleString('en')} encrypted Meshtastic packets from ${NODES} nodes, queued in Mosquitto at QoS 1, timed from the connection until the last is stored`,

  async run() {
    if (!Number.isInteger(PACKETS) || PACKETS < 1)
      throw new Error('BENCH_PACKETS must be a whole number above 0');
    if (!findProgram('mosquitto')) throw new Error('Mosquitto is not installed');
    installStockNodes();

    const backlog = meshTraffic(PACKETS);
    const bare = await drain(backlog, bareSubscriber(backlog));
    const stock = await drain(backlog, stockFlow(backlog));
    const shipped = await drain(backlog, shippedGateway(backlog));

    const rate = { unit: 'packets/s' };
    const ratio = { unit: 'times', decimals: 2 };
    const size = { unit: 'bytes a packet' };
    return [
      { name: 'Bare subscriber, storing nothing', value: bare.perSecond, ...rate },
      { name: 'Stock flow', value: stock.perSecond, ...rate },
      { name: 'Fieldstation', value: shipped.perSecond, ...rate },
      {
        name: 'Fieldstation against stock',
        value: shipped.perSecond / stock.perSecond,
        ...ratio,
        target: { atLeast: 3 },
      },
      { name: 'Fieldstation, with chart series written too', value: shipped.settledPerSecond, ...rate },
      { name: 'Fieldstation against bare', value: shipped.perSecond / bare.perSecond, ...ratio },
      { name: 'Stock on disk: one row, no index', value: stock.bytesPerPacket, ...size },
      { name: 'Fieldstation on disk: journal, history, series', value: shipped.bytesPerPacket, ...size },
    ];
  },
};
