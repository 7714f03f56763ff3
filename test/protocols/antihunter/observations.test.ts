import assert from 'node:assert/strict';
import { inspect } from 'node:util';
import { CONSOLE, feed, MAC, ofKind, PLACE, RECEIVED, START } from './feed.js';

const TARGET = `N1: Target: ${MAC} RSSI:-70 Type:BLE Name:Tag GPS=${PLACE}`;
const TOKEN = 'AH_0A1B2C3D_4E5F6071_00000123';

const outline = ({ observations }) => observations.map(({ kind, entity }) => `${kind} ${entity}`);

describe('AntiHunter observations', () => {
  it("gives a line's place to the detector, and to the device a sighting", () => {
    const result = feed().message(TARGET, 0, { private: true, okToMqtt: false });
    assert.deepEqual(outline(result), [
      'identity antihunter:N1',
      'position antihunter:N1',
      `identity mac:${MAC}`,
      `sighting mac:${MAC}`,
    ]);
    const [detector, , , { receiver, rssi, hops, time, source }] = result.observations;
    assert.deepEqual(detector.attributes, { radio: 'meshtastic:!a1b2c3d4' });
    assert.deepEqual([receiver, rssi, hops, time], ['antihunter:N1', -70, 0, START]);
    assert.deepEqual(source, { protocol: 'antihunter', private: true, okToMqtt: false });
  });

  it('repeats a place or a name only when it changes, or on a replay', () => {
    const { block } = feed();
    block(TARGET);
    assert.deepEqual(outline(block(TARGET.replace('450100', '450110'), 30_000)), [`sighting mac:${MAC}`]);
    assert.equal(block(TARGET, 0, { replay: true }).observations.length, 4);
    assert.equal(
      block(TARGET.replace('450100', '451100').replace('Tag', 'Fob'), 40_000).observations.length,
      3,
    );
  });

  it('takes no place from a name while the detector has no fix', () => {
    const { block } = feed();
    block('N1: GPS: LOST');
    assert.deepEqual(ofKind('position', block(TARGET)), []);
  });

  it('gives a drone its own place, and finds it again by its address', () => {
    const { block } = feed();
    const result = block(`N1: DRONE: ${MAC} ID:K9 R-74 GPS:${PLACE} ALT:90.0 SPD:4.5 OP:50.400000,30.500000`);
    assert.deepEqual(
      ofKind('position', result).map(({ entity, altitudeM, speedMps }) => [entity, altitudeM, speedMps]),
      [['drone:K9', 90, 4.5]],
    );
    assert.deepEqual(ofKind('reading', result)[0].values, { operator_lat: 50.4, operator_lon: 30.5 });
    assert.deepEqual(outline(block(`N1: DRONE_LOST: ${MAC} AGE:121`)), ['event drone:K9']);
  });

  it("keeps the firmware's estimate as a second-hand event", () => {
    const { block } = feed();
    block(`N1: T_F: MAC=${MAC} GPS=${PLACE} CONF=50.0 UNC=9.5`);
    const [result, ...others] = block(`N1: T_C: MAC=${MAC} Nodes=3 GPS=${PLACE} CONF=50.0`).observations;
    assert.deepEqual([result.name, result.secondHand, others], ['triangulation.result', true, []]);
    assert.deepEqual(result.data, {
      lat: 50.4501,
      lon: 30.5234,
      confidence: 0.5,
      uncertaintyM: 9.5,
      nodes: 3,
      detector: 'antihunter:N1',
    });
  });

  it('takes the latest readings out of a triangulation’s running means', () => {
    const { block } = feed();
    const level = (rssi, hits, at, node = 'N1') =>
      ofKind('sighting', block(`${node}: T_D: ${MAC} RSSI:${rssi} Hits=${hits} Type:WiFi`, at))[0].rssi;
    assert.deepEqual([level(-80, 10, 0), level(-50, 15, 0, 'N2'), level(-70, 20, 4000)], [-80, -50, -60]);
    assert.equal(level(-70, 20, 5000), -60, 'a copy');
    assert.equal(level(-69, 21, 8000), -59, 'one more reading is too few to go by');
    assert.equal(level(-75, 4, 12_000), -75, 'a new run');
    assert.equal(level(-40, 30, 600_000), -40, 'a later run, whose first rows were lost');
  });

  it('gives each event its level', () => {
    for (const [body, expected] of [
      ['TAMPER_DETECTED: Auto-erase in 30s', 'tamper.detected critical'],
      ['TAMPER_CANCELLED', 'tamper.cancelled notice'],
      ['VIBRATION: Movement detected at 00:01:02', 'vibration.detected alert'],
      ['VIBRATION: Movement in setup mode (active in 9s)', 'vibration.setup info'],
      [`ATTACK: DEAUTH ${MAC}->${MAC} R-50 C1`, 'attack.deauth alert'],
      [`ANOMALY-NEW: BLE ${MAC} RSSI:-50`, 'anomaly.new notice'],
    ])
      assert.deepEqual(
        ofKind('event', feed().block(`N1: ${body}`)).map(({ name, level }) => `${name} ${level}`),
        [expected],
      );
  });

  it('knows a copy by another route from a line that is said again', () => {
    const { line, message } = feed();
    const tamper = 'N1: TAMPER_DETECTED: Auto-erase in 30s';
    const idOf = (result) => ofKind('event', result)[0].id;
    const first = idOf(line(`${CONSOLE}${RECEIVED}${tamper}#`));
    assert.equal(idOf(message(`${tamper}\r\n`, 4000)), first);
    assert.notEqual(idOf(message(`${tamper}\r\n`, 9000)), first);
  });

  it('lets a command read an erase token, and nothing show it', () => {
    const result = feed().message(`N1: ERASE_TOKEN:${TOKEN} Expires:300s`);
    assert.equal(result.lines[0].token, TOKEN);
    assert.doesNotMatch(JSON.stringify(result) + inspect(result, { depth: 9 }), /AH_/);
  });

  it('makes nothing of chat and log lines', () => {
    const { line, message } = feed();
    for (const result of [
      message('OK: see you at 5'),
      message(`${CONSOLE}${RECEIVED}N1: GPS: LOST`),
      line('$GPGGA,1,2'),
    ])
      assert.deepEqual(result.observations, []);
  });
});
