import assert from 'node:assert/strict';
import mqtt from 'mqtt';
import { eventually } from '../support/environment.js';
import { withFlows } from '../support/flows.js';
import { startMosquitto } from '../support/mosquitto.js';
import { needsPrograms } from '../support/programs.js';

const handshakeOf = (device) => `station/home/device/${device}/handshake`;

describe('field-station', () => {
  const flows = withFlows();
  const answers = () => flows.received.map(({ topic, payload }) => `${topic} ${JSON.parse(payload).status}`);

  it('accepts every device when it has no site', async () => {
    await flows.load([{ id: 'station', type: 'field-station', site: '', wires: [[], ['out']] }]);
    flows.send('station', { topic: handshakeOf('a'), payload: { type: 'light' } });
    await eventually(() => assert.deepEqual(answers(), [`${handshakeOf('a')}/ack ok`]));
  });

  it('holds a handshake that comes before the store is open', async () => {
    await flows.load([]);
    await flows.site.station.register('a');
    await flows.stop();
    const early = (RED) =>
      RED.nodes.registerType('early', function (this: any, config) {
        RED.nodes.createNode(this, config);
        setImmediate(() => this.send({ topic: handshakeOf('a'), payload: '{}' }));
      });
    const nodes = [
      { id: 'station', type: 'field-station', wires: [[], ['out']] },
      { id: 'device', type: 'early', wires: [['station']] },
    ];
    await flows.load(nodes, { extraNodes: [early] });
    await eventually(() => assert.deepEqual(answers(), [`${handshakeOf('a')}/ack ok`]));
  });

  describe('behind Mosquitto', () => {
    needsPrograms('mosquitto');

    it('answers a live handshake, and not a retained one', async () => {
      const broker = await startMosquitto();
      const client = await mqtt.connectAsync(broker.url);
      try {
        await client.publishAsync(handshakeOf('old'), '{}', { qos: 1, retain: true });
        const nodes = [
          { id: 'in', type: 'field-mqtt-in', topics: handshakeOf('+'), wires: [['station']] },
          { id: 'station', type: 'field-station', adopt: true, wires: [[], ['out']] },
        ];
        await flows.load(nodes, { broker: { mode: 'external', url: broker.url } });
        await eventually(() => assert.equal(flows.site.store.journal.lastSeq, 1));
        await client.publishAsync(handshakeOf('new'), '{}', { qos: 1 });
        await eventually(() => assert.deepEqual(answers(), [`${handshakeOf('new')}/ack ok`]));
        assert.equal(flows.site.station.isKnown('old'), false);
      } finally {
        await client.endAsync(true);
        await broker.stop();
      }
    });
  });
});
