// These tests build their own input. For waypoints, paxcounters, detections, alerts, node status, ATAK, traceroute
// replies, replays, air quality and private ports, no real capture exists to check it against.
import assert from 'node:assert/strict';
import { CompressedTakPacket, TakPacket } from '../../../runtime/protocols/meshtastic/messages/atak.js';
import * as payloads from '../../../runtime/protocols/meshtastic/messages/payloads.js';
import { Telemetry } from '../../../runtime/protocols/meshtastic/messages/telemetry.js';
import { encode } from '../../../runtime/protocols/meshtastic/protobuf/encode.js';
import { bodies, COPY, json, NOW, plain, read, SENDER } from './support.js';

const on = (port, table) => (message, options?) => bodies(plain(port, encode(table, message), options));
const node = (number) => `meshtastic:!${number.toString(16).padStart(8, '0')}`;
const event = (name, data, level = 'info') => ({ kind: 'event', name, level, data });

describe('Meshtastic: ports', () => {
  describe('text', () => {
    it('names the addressee unless it is a broadcast', () => {
      const sentTo = (to) => bodies(plain(1, 'Привіт 👋', { packet: { to } }));
      assert.deepEqual(sentTo(7), [{ kind: 'message', text: 'Привіт 👋', to: node(7) }]);
      for (const to of [1, 0xffffffff])
        assert.deepEqual(sentTo(to), [{ kind: 'message', text: 'Привіт 👋' }]);
    });

    it('survives bad UTF-8, and clips without splitting a character', () => {
      assert.equal(bodies(plain(1, [0x41, 0xff]))[0].text, 'A\ufffd');
      assert.equal(bodies(plain(1, 'a' + '🐑'.repeat(9000)))[0].text, 'a' + '🐑'.repeat(4095));
    });

    it('tells reactions and alerts from chat', () => {
      assert.deepEqual(bodies(plain(1, '👍', { data: { emoji: 1, reply_id: 9 } })), [
        event('message.reaction', { emoji: '👍', replyTo: 9 }),
      ]);
      assert.deepEqual(bodies(plain(11, 'Fire')), [
        { kind: 'message', text: 'Fire' },
        event('message.alert', { text: 'Fire' }, 'alert'),
      ]);
    });

    it('gives JSON text back, whatever value the gateway made of it', () => {
      for (const value of [42, null, 'quoted', [1], { text: 'a', more: 1 }]) {
        assert.equal(bodies(json('text', value))[0].text, JSON.stringify(value));
      }
    });
  });

  describe('position', () => {
    const position = on(3, payloads.Position);
    const place = { latitude_i: 486200001, longitude_i: -247500003 };

    it('converts the units', () => {
      const fields = {
        altitude: -3,
        ground_speed: 36,
        ground_track: 28311000,
        HDOP: 150,
        gps_accuracy: 2000,
      };
      assert.deepEqual(position({ ...place, ...fields }), [
        {
          kind: 'position',
          lat: 48.6200001,
          lon: -24.7500003,
          method: 'gps',
          accuracyM: 3,
          altitudeM: -3,
          speedMps: 10,
          headingDeg: 283.11,
        },
      ]);
      assert.equal(position({ ...place, location_source: 1 })[0].method, 'fixed');
    });

    it('needs a fix in range, of which one coordinate may be zero', () => {
      for (const none of [
        { time: 5 },
        { latitude_i: 0, longitude_i: 0 },
        { latitude_i: 900000001 },
        { longitude_i: -1800000001 },
      ]) {
        assert.deepEqual(position(none), []);
      }
      assert.equal(position({ latitude_i: 515000000, longitude_i: 0 })[0].lon, 0);
    });

    it('covers the whole blurred cell', () => {
      const accuracy = (latitude_i, precision_bits) =>
        position({ latitude_i, longitude_i: 1, precision_bits })[0].accuracyM;
      assert.equal(accuracy(0, 16), 516); // 365 m on each axis
      assert.equal(accuracy(600000000, 13), 3263); // 2918 m north, half that east
      assert.equal(accuracy(0, 32), undefined);
    });

    it('notices blurring that the packet does not declare', () => {
      const centre = { latitude_i: 0x1ab40000, longitude_i: -0x0c340000 };
      assert.deepEqual(position(centre), position({ ...centre, precision_bits: 13 }));
      assert.equal(position(place)[0].accuracyM, undefined);
    });
  });

  describe('identity', () => {
    it('believes the header, not the id inside', () => {
      const user = { id: '!00000005', long_name: 'x'.repeat(300), short_name: '🐝', hw_model: 4000, role: 2 };
      assert.deepEqual(on(4, payloads.User)(user), [
        {
          kind: 'identity',
          name: 'x'.repeat(256),
          role: 'ROUTER',
          model: 'Hardware 4000',
          attributes: { shortName: '🐝', hardware: 4000 },
        },
      ]);
    });

    it('drops the NULs of old JSON gateways', () => {
      const [{ name, model }] = bodies(json('nodeinfo', { longname: 'Portal \0\0\0\0', hardware: 43 }));
      assert.deepEqual([name, model], ['Portal', 'HELTEC_V3']);
    });

    it('reads a map report and a status', () => {
      const report = {
        long_name: 'Hill',
        firmware_version: '2.7.1',
        region: 3,
        latitude_i: 1,
        position_precision: 14,
      };
      const [identity, position] = on(73, payloads.MapReport)(report);
      assert.deepEqual(
        [identity.name, identity.firmware, identity.attributes.region],
        ['Hill', '2.7.1', 'EU_868'],
      );
      assert.equal(position.accuracyM, 2064);
      assert.deepEqual(on(36, payloads.StatusMessage)({ status: 'Away' })[0].values, {
        'node.status': 'Away',
      });
    });
  });

  describe('telemetry', () => {
    const telemetry = on(67, Telemetry);
    const values = (message) => telemetry(message)[0].values;

    it('keeps the variant, units and zeros, and drops what is not a number', () => {
      assert.deepEqual(
        telemetry({
          environment_metrics: {
            temperature: 0,
            voltage: 4.205,
            lux: NaN,
            weight: Infinity,
            gas_resistance: 400,
          },
        }),
        [
          {
            kind: 'reading',
            values: {
              'environment.temperature': 0,
              'environment.gas_resistance': 400,
              'environment.voltage': 4.205,
            },
            units: {
              'environment.temperature': '°C',
              'environment.gas_resistance': 'kΩ',
              'environment.voltage': 'V',
            },
          },
        ],
      );
      assert.deepEqual(telemetry({ time: 5 }), []);
    });

    it('does not take external power for a battery level', () => {
      assert.deepEqual(values({ device_metrics: { battery_level: 101, voltage: -0.001 } }), {
        'device.external_power': true,
      });
      assert.deepEqual(values({ device_metrics: { battery_level: 0 } }), {
        'device.battery_level': 0,
        'device.external_power': false,
      });
    });

    it('names particle sizes so that PM1.0 is not read as PM10', () => {
      assert.deepEqual(
        values({ air_quality_metrics: { pm10_standard: 1, pm100_standard: 10, particles_03um: 3 } }),
        {
          'air_quality.pm1_0_standard': 1,
          'air_quality.pm10_0_standard': 10,
          'air_quality.particles_0_3um': 3,
        },
      );
    });

    it('reads host and radio statistics, implied zeros included', () => {
      assert.deepEqual(values({ host_metrics: { freemem_bytes: '23523663872', load1: 250 } }), {
        'host.freemem_bytes': 23523663872,
        'host.load1': 2.5,
        'host.load5': 0,
        'host.load15': 0,
      });
      const stats = values({ local_stats: { noise_floor: -110 } });
      assert.deepEqual(
        [stats['local_stats.noise_floor'], stats['local_stats.num_packets_rx_bad']],
        [-110, 0],
      );
    });

    it('gives the same reading from JSON', () => {
      for (const [flat, message] of [
        [
          { battery_level: 80, voltage: 4.09999990463257 },
          { device_metrics: { battery_level: 80, voltage: 4.1 } },
        ],
        [{ voltage: 12, lux: null, iaq: 'high' }, { environment_metrics: { voltage: 12 } }],
        [
          { pm10: 1, pm25: 2, co2: 400 },
          { air_quality_metrics: { pm10_standard: 1, pm25_standard: 2, co2: 400 } },
        ],
        [{ voltage_ch1: 5, current_ch3: -2 }, { power_metrics: { ch1_voltage: 5, ch3_current: -2 } }],
        [{}, {}],
      ]) {
        assert.deepEqual(bodies(json('telemetry', flat)), telemetry(message));
      }
    });
  });

  describe('network', () => {
    const linksOf = (found) =>
      found
        .filter(({ kind }) => kind === 'sighting')
        .map(({ entity = SENDER, receiver, snr, hops, secondHand }) => {
          assert.equal(secondHand, true);
          return [entity, receiver, snr, hops];
        });
    const traceroute = (message, request_id = 0) =>
      on(70, payloads.RouteDiscovery)(message, { packet: { to: 9 }, data: { request_id } });

    it('turns neighbours into links towards the reporter', () => {
      const neighbors = [
        { node_id: 5, snr: -7.25 },
        { node_id: 6 },
        { node_id: 0xffffffff },
        {},
        { node_id: COPY.from },
      ];
      assert.deepEqual(linksOf(on(71, payloads.NeighborInfo)({ node_id: COPY.from, neighbors })), [
        [node(5), SENDER, -7.25, 0],
        [node(6), SENDER, 0, 0],
      ]);
    });

    it('lets one packet name only so many nodes', () => {
      const neighbors = Array.from({ length: 500 }, (_, index) => ({ node_id: index + 10 }));
      assert.equal(on(71, payloads.NeighborInfo)({ neighbors }).length, 32);
    });

    it('follows both legs of a traceroute reply, past unknown hops', () => {
      const found = traceroute(
        { route: [5], snr_towards: [25, -128], route_back: [0xffffffff, 6], snr_back: [-128, 8, -10] },
        77,
      );
      assert.deepEqual(found[0].data, {
        to: node(9),
        requestId: 77,
        route: [node(9), node(5), SENDER],
        snrTowards: [6.25, null],
        routeBack: [SENDER, null, node(6), node(9)],
        snrBack: [null, 2, -2.5],
      });
      assert.deepEqual(linksOf(found), [
        [node(9), node(5), 6.25, 0],
        [node(5), SENDER, undefined, 0],
        [node(6), node(9), -2.5, 0],
      ]);
    });

    it('invents no link for a traceroute that is still on its way', () => {
      assert.deepEqual(traceroute({}), [event('traceroute.request', { to: node(9) })]);
      assert.deepEqual(linksOf(traceroute({ route: [5], snr_towards: [4] })), [[SENDER, node(5), 1, 0]]);
      assert.deepEqual(linksOf(traceroute({}, 77)), [[node(9), SENDER, undefined, undefined]]);
    });

    it('makes no nodes from the names in a JSON traceroute', () => {
      const [{ data }, ...rest] = bodies(
        json('traceroute', { route: ['A', 'Unknown', 'B'], snr_towards: [-32, 5.5] }),
      );
      assert.deepEqual([data.routeNames, data.snrTowards, rest], [['A', null, 'B'], [null, 5.5], []]);
    });

    it('reports routing answers', () => {
      const answer = (error_reason) => on(5, payloads.Routing)({ error_reason }, { data: { request_id: 7 } });
      assert.deepEqual(answer(0), [event('routing.ack', { requestId: 7 })]);
      assert.deepEqual(answer(8), [
        event('routing.error', { requestId: 7, reason: 'no_response' }, 'notice'),
      ]);
      assert.equal(answer(200)[0].data.reason, '200');
    });
  });

  describe('modules', () => {
    it('sets and removes waypoints without moving their sender', () => {
      const waypoint = on(8, payloads.Waypoint);
      const gate = {
        id: 4,
        latitude_i: 1e7,
        longitude_i: 2e7,
        name: 'Gate',
        icon: 0x1f6a7,
        geofence_radius: 50,
      };
      assert.deepEqual(waypoint(gate), [
        event('waypoint.set', { id: 4, lat: 1, lon: 2, name: 'Gate', icon: '🚧', radiusM: 50 }),
      ]);
      assert.equal(waypoint({ ...gate, expire: NOW / 1000 + 60, icon: 0xffffffff })[0].name, 'waypoint.set');
      assert.equal(waypoint({ ...gate, expire: 1 })[0].name, 'waypoint.removed');
      assert.equal(bodies(json('position', { ...gate, expire: 0 }))[0].name, 'waypoint.set');
    });

    it('tells a detection from a state report', () => {
      assert.deepEqual(bodies(plain(10, 'Barn door detected\x07')), [
        event('sensor.detected', { sensor: 'Barn door', text: 'Barn door detected' }, 'notice'),
      ]);
      assert.deepEqual(bodies(plain(10, 'Barn door state: 0'))[0].values, { 'detection.Barn door': 0 });
    });

    it('reads counters', () => {
      const counts = { 'paxcounter.wifi': 0, 'paxcounter.ble': 12, 'paxcounter.uptime': 60 };
      assert.deepEqual(on(34, payloads.Paxcount)({ ble: 12, uptime: 60 })[0].values, counts);
      assert.deepEqual(
        bodies(json('paxcounter', { wifi_count: 0, ble_count: 12, uptime: 60 }))[0].values,
        counts,
      );
      assert.deepEqual(bodies(plain(66, 'seq 257'))[0].values, { 'range_test.seq': 257 });
    });

    it("reports a store-and-forward router's heartbeat", () => {
      assert.deepEqual(on(65, payloads.StoreAndForward)({ rr: 2, heartbeat: { period: 300 } }), [
        event('store_forward.heartbeat', { rr: 2, period: 300 }),
      ]);
    });

    it('reads ATAK positions and chat', () => {
      const pli = { latitude_i: 1e7, longitude_i: 2e7, altitude: 9999999, speed: 2, course: 90 };
      assert.deepEqual(on(72, TakPacket)({ contact: { callsign: 'FOX' }, status: { battery: 80 }, pli }), [
        { kind: 'position', lat: 1, lon: 2, method: 'gps', speedMps: 2, headingDeg: 90 },
        { kind: 'identity', attributes: { takCallsign: 'FOX' } },
        { kind: 'reading', values: { 'atak.battery': 80 }, units: { 'atak.battery': '%' } },
      ]);
      assert.deepEqual(on(72, TakPacket)({ chat: { message: 'Go', to: 'All Chat Rooms' } }), [
        { kind: 'message', text: 'Go' },
      ]);
    });

    it('keeps compressed ATAK strings as bytes', () => {
      const packed = Buffer.from('87f0ff', 'hex').toString('base64');
      const packet = { is_compressed: true, contact: { callsign: packed }, chat: { message: packed } };
      assert.deepEqual(on(72, CompressedTakPacket)(packet), [
        event('port.data', { port: 72, part: 'chat', hex: '87f0ff', compressed: true }),
      ]);
    });

    it('passes other ports on as bytes', () => {
      for (const port of [2, 7, 64, 78, 256, 257, 511]) {
        assert.deepEqual(bodies(plain(port, [0, 0xff])), [event('port.data', { port, hex: '00ff' })]);
      }
      assert.deepEqual(bodies(json('gpios_changed', { gpio_value: 16 })), [
        event('port.data', { port: 2, gpioValue: 16 }),
      ]);
    });

    it('keeps nothing of an admin message but its size', () => {
      const { decoded, content } = read(plain(6, 'secret'));
      assert.deepEqual([decoded.decoded, content[0].data], [{ length: 6 }, { port: 6, length: 6 }]);
    });
  });
});
