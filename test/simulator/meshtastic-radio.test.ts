import assert from 'node:assert/strict';
import { mock } from 'node:test';
import { MeshtasticDecoder } from '../../runtime/protocols/meshtastic/decoder.js';
import { demoDownlink } from '../../runtime/simulator/meshtastic/demo-downlink.js';
import { demoMesh } from '../../runtime/simulator/meshtastic/demo-mesh.js';
import { demoRadio } from '../../runtime/simulator/meshtastic/demo-radio.js';
import { demoYard, YARD_TAG } from '../../runtime/simulator/meshtastic/demo-yard.js';
import { begin, BROKER, RADIO_LINK } from '../protocols/meshtastic/commanding.js';
import { connectedSession } from '../protocols/meshtastic/sessions.js';
import { NOW, read } from '../protocols/meshtastic/support.js';

const reports = () => demoMesh().flatMap((device) => device.report(NOW));
const observationsIn = (frames) => frames.flatMap(({ observations }) => observations);
const everyReport = () => [...reports(), ...demoYard().flatMap((device) => device.report(NOW))];

const PLACE = { lat: 48, lon: 24 };
const EXAMPLES = {
  send_text: { text: 'a' },
  send_position: PLACE,
  send_waypoint: { ...PLACE, name: 'a' },
  send_data: { hex: '00' },
};

function devicesIn(frames) {
  const devices = new Set<string>(observationsIn(frames).map(({ entity }) => entity));
  assert.equal(devices.size, 22);
  return devices;
}

/** The yard's tag has no GPS, and says so. */
function assertAnswered(progress, name, entity) {
  const ok = !(entity === YARD_TAG && name === 'request_position');
  assert.ok(
    progress.some((step) => step?.result?.ok === ok),
    `${name} to ${entity}`,
  );
}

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

  it('gets an answer to every command from every node of the demo', async () => {
    const decoder = new MeshtasticDecoder();
    const link = { ...RADIO_LINK, ...connected.identities[0] };
    for (const entity of devicesIn(everyReport().map((frame) => read(frame)))) {
      for (const { name } of decoder.commands.types) {
        const exchange = begin(decoder, link, entity.split(':')[1], name, EXAMPLES[name]);
        await connected.session.send(exchange.frames()[0].payload);
        mock.timers.tick(31_000);
        const progress = connected
          .drain()
          .map(({ decoded, observations }) => exchange.hear(decoded, observations));
        assertAnswered(progress, name, entity);
      }
    }
  });
});

describe("the demo's MQTT gateways", () => {
  it('get an answer to every command that needs no sender key, and add no device', () => {
    const [decoder, gateways] = [new MeshtasticDecoder(), demoDownlink()];
    const frames = everyReport();
    const devices = devicesIn(frames.map((frame) => read(frame, decoder)));
    assert.deepEqual(
      frames.flatMap((frame) => gateways.receive!(frame, NOW)),
      [],
    );
    for (const entity of devices) {
      for (const { name } of decoder.commands.types.filter(({ name }) => name !== 'send_text')) {
        const exchange = begin(decoder, BROKER, entity.split(':')[1], name, {
          ...EXAMPLES[name],
          channel: 'LongFast',
        });
        const heard = gateways.receive!(exchange.frames()[0], NOW).map((frame) => read(frame, decoder));
        assertAnswered(
          heard.map(({ decoded, observations }) => exchange.hear(decoded, observations)),
          name,
          entity,
        );
        for (const { entity, receiver = entity } of observationsIn(heard))
          assert.ok(devices.has(entity) && devices.has(receiver), `${name}: ${entity}, ${receiver}`);
      }
    }
  });
});
