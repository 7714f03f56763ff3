import assert from 'node:assert/strict';
import { createHmac } from 'node:crypto';
import { SECOND } from '../../runtime/model/time.js';
import { DEPOT_DETECTORS, DEPOT_TAG, depotScene } from '../../runtime/simulator/antihunter/depot.js';
import { linesOnMesh, SimulatedDetector } from '../../runtime/simulator/antihunter/detector.js';

/** `send` gives what the detectors write in the seconds after a text, each line without its CRLF. */
function depot() {
  let time = Date.UTC(2026, 4, 1);
  const scene = depotScene();
  const detectors = DEPOT_DETECTORS.map((plan) => new SimulatedDetector(plan, scene, time));
  function send(text, seconds = 1) {
    detectors.forEach((detector) => detector.hear(text, time));
    return Array.from({ length: seconds }, () => linesOnMesh(detectors, (time += SECOND)))
      .flat(2)
      .map((line) => line.trimEnd());
  }
  send('');
  return send;
}

describe('a simulated AntiHunter detector', () => {
  it('runs one scan at a time, and sums it up unless it is stopped', () => {
    const send = depot();
    assert.deepEqual(send('@AH01 DEAUTH_START:5'), ['AH01: DEAUTH_ACK:STARTED']);
    assert.deepEqual(send('@AH01 DEVICE_SCAN_START:2:5', 5), [
      'AH01: DEVICE_SCAN_ACK:BUSY',
      'AH01: DEAUTH_DONE: Total=0 Deauth=0 Disassoc=0 TX=0',
    ]);
    assert.match(
      send('@AH01 DEVICE_SCAN_START:0:5')[1],
      /^AH01: DEVICE:\S{17} W -\d+ C6 N:Bowser tag\nDEVICE:/,
    );
    assert.deepEqual(send('@AH01 STOP', 10), ['AH01: STOP_ACK:OK']);
  });

  it('does not answer what is unknown, malformed or meant for another', () => {
    const send = depot();
    for (const text of [
      '@AH09 STATUS',
      '@ALL DANCE',
      '@ALL DRONE_START:0',
      '@ALL SCAN_START:7:10:1',
      'Hello',
    ]) {
      assert.deepEqual(send(text), [], text);
    }
  });

  it('triangulates with cumulative rows, and leaves out a peer that is busy', () => {
    const send = depot();
    send('@AH04 DEAUTH_START:60');
    const lines = send(`@AH01 TRIANGULATE_START:${DEPOT_TAG}:12`, 14);
    assert.ok(lines.includes('AH04: TRI_ACK:BUSY') && lines.includes('AH02: TRI_START_ACK'));
    const hits = lines.flatMap((line) => /^AH02: T_D: .* Hits=(\d+)/.exec(line)?.[1] ?? []);
    assert.deepEqual(hits, ['5', '9', '13']);
    assert.ok(lines.some((line) => /^AH01: T_F: MAC=\S+ GPS=48\.\d{6},24\.\d{6} CONF=/.test(line)));
    assert.ok(lines.some((line) => /^AH01: T_C: MAC=\S+ Nodes=3 /.test(line)));
  });

  it('erases only for a fresh token, signed if it has a key', () => {
    const send = depot();
    const newToken = () =>
      /ERASE_TOKEN:(AH(_[0-9A-F]{8}){3}) Expires:300s/.exec(send('@AH01 ERASE_REQUEST')[0])[1];
    const erase = (credential) => send(`@AH01 ERASE_FORCE:${credential}`).at(-1).split(':').at(-1);
    const stale = newToken();
    send('', 300);
    assert.equal(erase(stale), 'DENIED');
    assert.equal(erase(newToken()), 'COMPLETE');
    send('@AH01 CONFIG_ERASE_PSK:example-key');
    assert.equal(erase(newToken()), 'DENIED');
    assert.equal(erase(createHmac('sha256', 'example-key').update(newToken()).digest('hex')), 'COMPLETE');
  });
});
