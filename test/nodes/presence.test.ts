import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { eventually } from '../support/environment.js';
import { helper, withFlows } from '../support/flows.js';
import { useBroker } from '../cli/capture-tools.js';
import {
  assertNoTrace,
  awkwardBatches,
  batchOf,
  detection,
  HASH,
  MAC,
} from '../protocols/presence/batches.js';

const require = createRequire(import.meta.url);

describe('field-presence', () => {
  const flows = withFlows();
  const broker = useBroker();

  it("emits no hash after core's mqtt in with no site, not even to Catch", async () => {
    const { default: presence } = await import('../../nodes/presence/node.js');
    const core = ['network/10-mqtt', 'common/25-catch'].map((name) =>
      require(`@node-red/nodes/core/${name}.js`),
    );
    const [host, port] = broker.host.split(':');
    const subscribed = new Promise((resolve) => broker.aedes.once('subscribe', resolve));
    await helper.load(
      [...core, presence],
      [
        { id: 'tab', type: 'tab' },
        { id: 'core', type: 'mqtt-broker', broker: host, port },
        ...[
          {
            id: 'in',
            type: 'mqtt in',
            broker: 'core',
            topic: 'a',
            datatype: 'auto-detect',
            wires: [['decode']],
          },
          { id: 'decode', type: 'field-presence', wires: [['out']] },
          { id: 'catch', type: 'catch', wires: [['out']] },
          { id: 'out', type: 'helper' },
        ].map((node) => ({ z: 'tab', x: 0, y: 0, ...node })),
      ],
    );
    const sent = [];
    helper.getNode('out').on('input', (msg) => sent.push(msg));
    await subscribed;
    const batches = awkwardBatches(HASH, MAC);
    for (const { payload } of batches) await broker.publish('a', payload);

    const outcomes = () => sent.filter(({ error, payload }) => error || payload.kind === 'identity');
    await eventually(() => assert.equal(outcomes().length, batches.length));
    const sightings = sent.filter(({ payload }) => payload?.kind === 'sighting');
    assert.ok(sightings.length > 1 && sent.some(({ error }) => error));
    assert.equal(new Set(sightings.map(({ payload }) => payload.entity)).size, 1);
    assert.ok(sent.every(({ error, payload }) => !error || payload === undefined));
    assertNoTrace(JSON.stringify(sent), [HASH, MAC]);
  });

  it('agrees with the journal on a device, and passers-by reach only a watch that names them', async () => {
    await flows.load([
      { id: 'decode', type: 'field-presence', wires: [['store']] },
      { id: 'store', type: 'field-store' },
      { id: 'all', type: 'field-watch', wires: [['out']] },
      { id: 'named', type: 'field-watch', entities: 'anon', wires: [['errors']] },
    ]);
    await eventually(() => assert.equal(flows.site.store.observations.readers.size, 2));
    const payload = Buffer.from(JSON.stringify(batchOf([detection()])));
    flows.send('decode', { payload, receivedAt: 1000 });
    flows.send('decode', { payload: flows.site.presence.privacy.seal(payload)[0], receivedAt: 2000 });
    await eventually(() => assert.deepEqual([flows.received.length, flows.caught.length], [2, 2]));
    assert.deepEqual(new Set(flows.received.map(({ topic }) => topic)), new Set(['identity/scanner:door']));
    assert.match(flows.caught[0].topic, /^sighting\/anon:[0-9a-f]{64}$/);
    assert.equal(flows.caught[1].topic, flows.caught[0].topic);
  });
});
