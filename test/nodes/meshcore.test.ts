import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import mqtt from 'mqtt';
import { inspectFrame, listFrames } from '../../runtime/features/frames/inspector.js';
import * as air from '../../runtime/simulator/meshcore/packets.js';
import { CREW_KEY } from '../protocols/meshcore/support.js';
import { eventually } from '../support/environment.js';
import { withFlows } from '../support/flows.js';

const HILL = air.nodeKeys('hill');
const ROOF = { key: 'AB'.repeat(32), name: 'Roof' };
const MAST = { key: 'CD'.repeat(32), name: 'Mast' };

const curated = JSON.parse(readFileSync(new URL('../../flows/meshcore.json', import.meta.url), 'utf8'));
const { topics } = curated.find(({ type }) => type === 'field-mqtt-in');
const NODES = [
  { id: 'in', type: 'field-mqtt-in', topics, wires: [['meshcore']] },
  { id: 'meshcore', type: 'field-meshcore', hashtags: 'river, #dam', wires: [['store'], []] },
  { id: 'store', type: 'field-store', wires: [['out']] },
];

const advertAt = (timestamp, name, lat) =>
  air.packet(air.advert(HILL, { timestamp, name, place: { lat, lon: 24 } }));
const textOn = (key, text) => air.packet(air.groupText({ timestamp: 1, text, key }), { path: ['AA'] });

describe('field-meshcore behind a broker', () => {
  const flows = withFlows();
  const load = () =>
    flows.load(NODES, { credentials: { meshcore: { channels: `Crew=${CREW_KEY.toString('hex')}\n` } } });
  const stored = (wanted) =>
    flows.received.map(({ payload }) => payload).filter(({ kind }) => kind === wanted);
  const frames = async () => (await listFrames(flows.site.store.reader, { limit: 50 })).items;
  const problems = async () => (await frames()).flatMap(({ problem }) => problem?.code ?? []).sort();

  async function publish(...messages) {
    const client = await mqtt.connectAsync(`mqtt://127.0.0.1:${flows.mqttPort}`);
    for (const { topic, payload } of messages) await client.publishAsync(topic, payload, { qos: 1 });
    await client.endAsync();
  }

  it("stores what observers hear, once, and journals nothing of the bridge's", async () => {
    await load();
    const texts = [textOn(CREW_KEY, 'Ivan: secret'), textOn(air.hashtagKey('#river'), 'Olha: rising')];
    const ghost = air
      .packet(air.advert(air.nodeKeys('ghost'), { timestamp: 1, name: 'Ghost' }))
      .subarray(0, -1);
    await publish(
      { topic: 'meshcore/status', payload: 'connected' },
      { topic: 'meshcore/command/send_login', payload: '{"password": "hello"}' },
      ...texts.flatMap((raw) => [
        air.packetsMessage(ROOF, raw),
        air.rawMessage(ROOF, raw),
        air.packetsMessage(MAST, raw),
      ]),
      air.packetsMessage(ROOF, ghost),
      air.packetsMessage(ROOF, ghost.subarray(0, 40)),
      air.statusMessage(MAST, { status: 'offline' }),
    );
    await eventually(() => assert.equal(stored('event').length, 2));

    assert.deepEqual(
      stored('message').map(({ text, source }) => [text, source.channel, source.private]),
      [
        ['Ivan: secret', 'Crew', true],
        ['Olha: rising', '#river', undefined],
      ],
    );
    assert.deepEqual(
      stored('sighting').map(({ snr }) => snr),
      [5, 5, 5, 5],
    );
    assert.deepEqual(
      flows.site.store.entities
        .all()
        .map(({ id, status }) => [id, status])
        .sort(),
      [
        [`meshcore:${ROOF.key}`, 'online'],
        [`meshcore:${MAST.key}`, 'offline'],
      ],
    );
    await eventually(async () => assert.deepEqual(await problems(), ['bad_signature', 'malformed']));
    assert.match(flows.caught[0].error.message, /advert has 38 bytes/);

    const journal = await frames();
    assert.equal(journal.length, 9);
    const { observations } = (await inspectFrame(flows.site.store.reader, journal.at(-1)!.seq))!;
    assert.deepEqual(
      observations.map(({ kind, entity }) => [kind, entity]),
      [
        ['message', undefined],
        ['sighting', undefined],
      ],
    );
  });

  it('knows an old advert after a restart', async () => {
    await load();
    await publish(air.packetsMessage(ROOF, advertAt(200, 'New', 48)));
    await eventually(() => assert.equal(stored('sighting').length, 1));
    await flows.stop();
    await flows.load(NODES.slice(1));
    flows.send('meshcore', air.packetsMessage(ROOF, advertAt(100, 'Old', 47)));
    await eventually(() => assert.equal(stored('sighting').length, 2));
    const { name, position } = flows.site.store.entities.get(`meshcore:${HILL.key}`);
    assert.deepEqual([name, position.lat], ['New', 48]);
  });
});
