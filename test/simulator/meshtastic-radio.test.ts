import assert from 'node:assert/strict';
import { mock } from 'node:test';
import { MeshtasticDecoder } from '../../runtime/protocols/meshtastic/decoder.js';
import { demoMesh } from '../../runtime/simulator/meshtastic/demo-mesh.js';
import { demoRadio } from '../../runtime/simulator/meshtastic/demo-radio.js';
import { begin, RADIO_LINK } from '../protocols/meshtastic/commanding.js';
import { connectedSession } from '../protocols/meshtastic/sessions.js';
import { NOW, read } from '../protocols/meshtastic/support.js';

const reports = () => demoMesh().flatMap((device) => device.report(NOW));
const observationsIn = (frames) => frames.flatMap(({ observations }) => observations);

describe("the demo's Meshtastic radio", () => {
  let connected;
  beforeEach(() => {
    mock.timers.enable({ apis: ['setTimeout', 'Date'], now: NOW });
    connected = connectedSession(demoRadio());
  });
  afterEach(() => {
    connected.connection.close();
    mock.timers.reset();
  });

  it('hears its share of the mesh, and adds no device and no fact to it', () => {
    const listed = observationsIn(connected.drain());
    const published = reports().map((frame) => read(frame));
    mock.timers.tick(1000);
    const heard = connected.drain();
    connected.connection.close();
    const withoutRadio = observationsIn(reports().map((frame) => read(frame)));

    const setOf = (observations, field) => new Set(observations.map((observation) => observation[field]));
    assert.ok(heard.length > 30);
    assert.deepEqual(setOf(observationsIn([...published, ...heard]), 'id'), setOf(withoutRadio, 'id'));
    assert.deepEqual(setOf([...listed, ...withoutRadio], 'entity'), setOf(withoutRadio, 'entity'));
  });

  it('gets every command confirmed by every node in its list', async () => {
    const decoder = new MeshtasticDecoder();
    const link = { ...RADIO_LINK, ...connected.identities[0] };
    const place = { lat: 48, lon: 24 };
    const examples = {
      send_text: { text: 'a' },
      send_position: place,
      send_waypoint: { ...place, name: 'a' },
      send_data: { hex: '00' },
    };
    const entities = new Set<string>(observationsIn(connected.drain()).map(({ entity }) => entity));
    assert.equal(entities.size, 14);
    for (const entity of entities) {
      for (const { name } of decoder.commands.types) {
        const exchange = begin(decoder, link, entity.split(':')[1], name, examples[name]);
        await connected.session.send(exchange.frames()[0].payload);
        mock.timers.tick(31_000);
        const progress = connected
          .drain()
          .map(({ decoded, observations }) => exchange.hear(decoded, observations));
        assert.ok(
          progress.some((step) => step?.result?.ok),
          `${name} to ${entity}`,
        );
      }
    }
  });
});
