import assert from 'node:assert/strict';
import { OwnPackets } from '../../../runtime/protocols/meshtastic/commands/own-packets.js';
import { MeshtasticDecoder } from '../../../runtime/protocols/meshtastic/decoder.js';
import { SimulatedMeshtasticRadio } from '../../../runtime/simulator/meshtastic/radio.js';
import { eventually } from '../../support/environment.js';
import { admitted, begin, RADIO_LINK } from './commanding.js';
import { EVERYONE, fromRadio, readAs, routing, uplink, variant } from './official.js';
import { connectedSession } from './sessions.js';
import { NOW, read, refusedAs } from './support.js';

const [BASE, NEIGHBOUR, HILLTOP] = ['!ba5e0001', '!a1b20002', '!0c3d0003'];
const numberOf = (id) => parseInt(id.slice(1), 16);
const PLACE = { lat: -33.5, lon: 151.25 };
const decoder = new MeshtasticDecoder();
const start = (entity, name, params?) => begin(decoder, RADIO_LINK, entity, name, params);
const admit = (entity, name, params?, known?) => admitted(decoder, RADIO_LINK, entity, name, params, known);
const packetOf = (exchange) => readAs('ToRadio', exchange.frames()[0].payload).payloadVariant.value;
const dataOf = (entity, name, params?) => packetOf(start(entity, name, params)).payloadVariant.value;

function hear(exchange, payload) {
  const { decoded, observations } = read({ topic: `radio/meshtastic/${BASE}/public/LongFast`, payload });
  return exchange.hear(decoded, observations);
}
const answer = (from, data, to = BASE) =>
  fromRadio('packet', { from: numberOf(from), to: numberOf(to), id: 5, ...variant('decoded', data) });

/** Against the simulated radio, up to the first answer. */
async function carryOut(entity, name, params?, { session, drain } = connectedSession()) {
  const exchange = start(entity, name, params);
  const progress: any[] = [];
  await session.send(exchange.frames()[0].payload);
  return eventually(() => {
    progress.push(...drain().map(({ decoded, observations }) => exchange.hear(decoded, observations)));
    const end = progress.find((step) => step?.kind === 'answer');
    assert.ok(end);
    return { ...end.result, retry: end.retry };
  });
}

describe('Meshtastic: commands by radio', () => {
  it('writes texts, positions, waypoints and data that the official library reads', () => {
    const { to, channel, wantAck, payloadVariant } = packetOf(
      start('*', 'send_text', { text: 'Привіт 🐑', channel: 'Crew' }),
    );
    assert.deepEqual([to, channel, wantAck, payloadVariant.value.portnum], [EVERYONE, 1, true, 1]);
    assert.equal(Buffer.from(payloadVariant.value.payload).toString(), 'Привіт 🐑');

    const position = readAs('Position', dataOf('*', 'send_position', { ...PLACE, altitudeM: -4 }).payload);
    assert.deepEqual(
      [position.latitudeI, position.longitudeI, position.altitude, position.time],
      [-335e6, 1512.5e6, -4, 0],
    );

    const waypointOf = (params) =>
      readAs('Waypoint', dataOf('*', 'send_waypoint', { ...PLACE, name: 'Camp', ...params }).payload);
    const { id, name, icon, expire } = waypointOf({ icon: '⛺', hours: 2 });
    assert.deepEqual([id > 0, name, icon, expire], [true, 'Camp', 0x26fa, NOW / 1000 + 7200]);
    assert.deepEqual([waypointOf({}).expire, waypointOf({ id: 7, hours: 0 }).expire], [0, 1]);

    const data = dataOf(NEIGHBOUR, 'send_data', { hex: '00FF', port: 300 });
    assert.deepEqual([data.portnum, [...data.payload]], [300, [0, 255]]);
  });

  it('writes requests that the official library reads', () => {
    for (const [name, port] of Object.entries({
      request_position: 3,
      request_node_info: 4,
      request_telemetry: 67,
      traceroute: 70,
    })) {
      const { portnum, wantResponse } = dataOf(NEIGHBOUR, name);
      assert.deepEqual([portnum, wantResponse], [port, true]);
    }
    const { payload } = dataOf(NEIGHBOUR, 'request_telemetry', { kind: 'environment' });
    assert.equal(readAs('Telemetry', payload).variant.case, 'environmentMetrics');
  });

  it('takes all that fits into a packet, and refuses one byte more', async () => {
    const text = (bytes) => ({ text: 'ї'.repeat(100).padEnd(bytes - 100, '.') });
    const data = (bytes) => ({ hex: 'ab'.repeat(bytes) });
    for (const [entity, name, paramsOf, limit] of [
      ['*', 'send_text', text, 232],
      [NEIGHBOUR, 'send_text', text, 220],
      ['*', 'send_data', data, 231],
      [NEIGHBOUR, 'send_data', data, 219],
    ] as const) {
      assert.equal((await carryOut(entity, name, paramsOf(limit))).ok, true);
      assert.throws(
        () => admit(entity, name, paramsOf(limit + 1)),
        new RegExp(`${limit + 1} bytes.* ${limit}$`),
      );
    }
  });

  it('refuses what cannot be sent', () => {
    assert.throws(
      () => admit('*', 'send_text', { text: 'a', channel: 'crew' }),
      /no channel "crew"; it has LongFast, Crew/,
    );
    assert.throws(() => admit('*', 'traceroute'), /one device/);
    assert.throws(() => admit('*', 'send_data', { hex: '00', port: 6 }), /port/);
    assert.throws(() => admit('*', 'send_position', { lat: 0, lon: 0 }), /no position/);
    assert.throws(() => admit('*', 'send_waypoint', { ...PLACE, name: 'ї'.repeat(15) }), /30 bytes/);
    assert.throws(() => admit('*', 'send_waypoint', { ...PLACE, name: 'a', hours: 0 }), /give its number/);
    for (const id of ['!ffffffff', '!00000000', '!00000001', 'nobody']) {
      assert.throws(() => admit(id, 'traceroute'), refusedAs('unknown_device'));
    }
  });

  it('finds a device by its id in capitals, its name or its short name', () => {
    const hut = {
      id: `meshtastic:${HILLTOP}`,
      namespace: 'meshtastic',
      name: 'Hut',
      attributes: { shortName: 'H1' },
    };
    for (const name of ['!0C3D0003', 'hut', 'H1'])
      assert.equal(admit(name, 'traceroute', {}, [hut]).entity, hut.id);
    assert.throws(() => admit('hut', 'traceroute', {}, [hut, { ...hut, id: 'x' }]), /Several/);
  });

  it('spaces each command widely enough for the firmware', async () => {
    let now = NOW;
    const connected = connectedSession(new SimulatedMeshtasticRadio({ hopMs: 0, now: () => now }));
    const examples = {
      send_text: { text: 'a' },
      send_position: PLACE,
      send_waypoint: { ...PLACE, name: 'a' },
      send_data: { hex: '00' },
    };
    for (const { name, spacing } of decoder.commands.types) {
      for (let count = 0; count < 2; count++, now += spacing?.ms ?? 0) {
        assert.equal((await carryOut(HILLTOP, name, examples[name], connected)).ok, true, name);
      }
    }
    await carryOut(HILLTOP, 'send_text', { text: 'a' }, connected);
    const tooSoon = await carryOut(HILLTOP, 'send_text', { text: 'b' }, connected);
    assert.deepEqual([tooSoon.ok, tooSoon.retry], [false, true]);
  });

  it('gives what a response said', async () => {
    const { detail, data } = await carryOut(HILLTOP, 'traceroute');
    const route = [BASE, NEIGHBOUR, HILLTOP].map((id) => `meshtastic:${id}`);
    assert.equal(detail, 'Through 1 relay');
    assert.deepEqual(data, {
      route,
      routeBack: route.toReversed(),
      snrTowards: [7.5, 7.5],
      snrBack: [7.5, 7.5],
    });
    assert.equal((await carryOut(NEIGHBOUR, 'request_position')).data.lat, 48.63);
    assert.equal((await carryOut(NEIGHBOUR, 'request_telemetry')).data['device.battery_level'], 87);
    assert.equal((await carryOut(BASE, 'request_node_info')).data.name, 'Base Station');
    assert.match(
      (await carryOut(NEIGHBOUR, 'request_telemetry', { kind: 'power' })).detail,
      /no answer to give/,
    );
  });

  it("takes only the addressee's acknowledgement of this packet as delivery", () => {
    const exchange = start(HILLTOP, 'send_text', { text: 'a' });
    const { id } = packetOf(exchange);
    assert.equal(hear(exchange, answer(BASE, routing(id))).kind, 'waiting');
    assert.equal(hear(exchange, answer(NEIGHBOUR, routing(id))), undefined);
    assert.equal(hear(exchange, answer(HILLTOP, routing((id ^ 1) >>> 0))), undefined);
    assert.equal(hear(exchange, answer(HILLTOP, routing(id), NEIGHBOUR)), undefined);
    assert.equal(hear(exchange, answer(HILLTOP, routing(id))).result.ok, true);
  });

  it('does not take an acknowledgement for the response to a request', () => {
    const exchange = start(HILLTOP, 'request_position');
    assert.equal(hear(exchange, answer(HILLTOP, routing(packetOf(exchange).id))).kind, 'waiting');
  });

  it('repeats a text under its id, unless it is known not to have been read', () => {
    const exchange = start(HILLTOP, 'send_text', { text: 'a' });
    const { id } = packetOf(exchange);
    assert.equal(packetOf(exchange).id, id);
    const unsure = hear(exchange, answer(BASE, routing(id, 5)));
    assert.deepEqual(
      [unsure.retry, unsure.result.detail],
      [false, 'The radio sent it three times and heard nobody take it'],
    );

    assert.equal(hear(exchange, fromRadio('queueStatus', { res: 32, meshPacketId: id })).retry, true);
    assert.notEqual(packetOf(exchange).id, id);
    assert.equal(hear(exchange, answer(BASE, routing(id, 38))), undefined);
  });

  it('makes each request anew, and takes a late answer to the first', () => {
    const exchange = start(HILLTOP, 'traceroute');
    const { id } = packetOf(exchange);
    assert.notEqual(packetOf(exchange).id, id);
    assert.equal(hear(exchange, answer(HILLTOP, { portnum: 70, requestId: id })).result.ok, true);
  });

  it('passes on why the radio will not transmit', () => {
    const { session, drain } = connectedSession();
    const exchange = start('*', 'send_text', { text: 'a' });
    const { id } = packetOf(exchange);
    drain();
    session.receive(fromRadio('clientNotification', { replyId: id, message: 'Wait 3 mins' }));
    session.receive(fromRadio('queueStatus', { res: 34, meshPacketId: id }));
    const [note, end] = drain().map(({ decoded }) => exchange.hear(decoded, []));
    assert.equal(note.detail, 'Wait 3 mins');
    assert.match(end.result.detail, /set its region/);
  });

  it("keeps only the sighting when another node's gateway publishes what our radio sent", () => {
    const ownPackets = new OwnPackets();
    const [sender, listener] = [new MeshtasticDecoder({ ownPackets }), new MeshtasticDecoder({ ownPackets })];
    const { id, payloadVariant } = packetOf(begin(sender, RADIO_LINK, '*', 'send_text', { text: 'a' }));
    const kindsFrom = (from) =>
      read(uplink({ from: numberOf(from), id }, payloadVariant.value), listener).observations.map(
        ({ kind }) => kind,
      );
    assert.deepEqual([kindsFrom(BASE), kindsFrom(HILLTOP)], [['sighting'], ['message', 'sighting']]);
  });
});
