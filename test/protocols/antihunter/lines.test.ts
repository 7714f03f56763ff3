import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { Observation } from '../../../runtime/model/observation.js';
import { checker } from '../../../runtime/model/schema.js';
import { LineFramer } from '../../../runtime/protocols/text/line-framer.js';
import { needsCaptures, readCaptures } from '../../support/captures.js';
import { holds } from '../../support/property.js';
import { CONSOLE, feed, MAC, ofKind, PLACE, RECEIVED } from './feed.js';

const FIXTURES = readFileSync(new URL('../../fixtures/antihunter.jsonl', import.meta.url), 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));
const checkObservation = checker(Observation);

function givesEachExpect(records) {
  const shared = feed({ showTokens: true });
  for (const {
    line,
    expect: { more = [], ...first },
  } of records) {
    for (const { lines } of [feed({ showTokens: true }).block(line), shared.block(line)]) {
      const wanted = [first, ...more];
      const found = lines.map((each, at) =>
        Object.fromEntries(Object.keys(wanted[at] ?? each).map((key) => [key, each[key] ?? null])),
      );
      assert.deepEqual(found, wanted, line);
    }
  }
}

function overWire(bytes, size = 7) {
  const [framer, { line }] = [new LineFramer(), feed()];
  const results = [];
  for (let at = 0; at < bytes.length; at += size)
    results.push(...framer.push(bytes.subarray(at, at + size)).map((each) => line(each)));
  return {
    lines: results.flatMap((each) => each.lines),
    observations: results.flatMap((each) => each.observations),
  };
}

describe('AntiHunter lines', () => {
  it('gives each fixture its facts, alone and in one file', () => givesEachExpect(FIXTURES));

  describe('from the reference', () => {
    needsCaptures('antihunter/lines.jsonl');
    it('gives each its facts, alone and in one file', () =>
      givesEachExpect(readCaptures('antihunter/lines.jsonl')));
  });

  it('gives a row without an ID to the batch before it, on its route, for 30 seconds', () => {
    const { line, message } = feed();
    const row = `DEVICE:${MAC} B -70`;
    line(`N1: ${row}`);
    assert.equal(message(row).lines[0].kind, 'text');
    assert.equal(line(row, 29_000).lines[0].node, 'N1');
    assert.equal(line(row, 60_000).lines[0].kind, 'text');
  });

  it('mends a row that was broken between two lines of a port, and counts its sighting once', () => {
    const { line } = feed();
    const [first, second] = [line(`N1: Target: ${MAC} RSSI:-70`), line(`Type:BLE GPS=${PLACE}`, 5)];
    assert.equal(ofKind('position', second)[0].lat, 50.4501);
    assert.equal(ofKind('sighting', second)[0].id, ofKind('sighting', first)[0].id);
  });

  it('joins a line that straddles two packets, wherever they part', () => {
    const line = `N1: DRONE: ${MAC} ID:K9 R-74 GPS:${PLACE} ALT:120.5`;
    for (let at = 1; at < line.length; at++) {
      const { message } = feed();
      const [head] = message(`${'N1: STOP_ACK:OK\r\n'.repeat(14)}${line.slice(0, at)}`).lines.slice(14);
      assert.ok([undefined, 30.5234].includes(head.lon) && [undefined, -74].includes(head.rssi), `at ${at}`);
      const { lines } = message(`${line.slice(at)}\r\n`, 2000);
      assert.deepEqual(
        lines.map(({ node, lon, altM }) => [node, lon, altM]),
        [['N1', 30.5234, 120.5]],
        `at ${at}`,
      );
    }
  });

  it('drops what the console cut, wherever that falls', () => {
    const whole = { lat: 50.4501, lon: 30.5234, altM: 120.5, operatorLat: 50.4501, operatorLon: 30.5234 };
    for (let length = 10; length <= 60; length++) {
      const body = `${RECEIVED}N1: DRONE: ${MAC} ID:${'K'.repeat(length)} R-74 GPS:${PLACE} ALT:120.5 SPD:10.5 OP:${PLACE}#`;
      const [line] = feed().line(CONSOLE + body.slice(0, 158)).lines;
      assert.equal(line.truncated, true);
      for (const [fact, value] of Object.entries(whole))
        assert.ok([undefined, value].includes(line[fact]), fact);
    }
  });

  it('counts the rows of a batch towards the limit of the console', () => {
    const rows = [`N1: DEVICE:${MAC} W -61 C11 N:Tool shed`, `DEVICE:${MAC} B -62`, `DEVICE:${MAC} B -63`];
    const body = (RECEIVED + rows.join('\n')).slice(0, 158);
    assert.ok(body.endsWith(' -6'));
    const { lines } = overWire(Buffer.from(`${CONSOLE}${body}\n`));
    assert.deepEqual(
      lines.map(({ rssi, radioId }) => [rssi, radioId]),
      [-61, -62, undefined].map((rssi) => [rssi, '!a1b2c3d4']),
    );
  });

  it('reads the console among binary frames, and nothing within them', () => {
    const inside = Buffer.from('\n\x05\r\nN9: ERASE_COMPLETE\r\n');
    const frame = Buffer.concat([Buffer.of(0x94, 0xc3, 0, inside.length), inside]);
    const text = Buffer.from(`${CONSOLE}${RECEIVED}N1: STOP_ACK:OK#\nr—é: N2: GPS: LOST\r\n`);
    const stream = Buffer.concat([frame, text, frame]);
    for (const { lines } of [feed().block(stream), ...[1, 2, 3, 50].map((size) => overWire(stream, size))])
      assert.deepEqual(
        lines.map(({ node, via }) => [node, via]),
        [
          ['N1', undefined],
          ['N2', 'r—é'],
        ],
      );
  });

  it('finds the lines behind a frame that never ends', () => {
    const framer = new LineFramer();
    assert.deepEqual(framer.push(Buffer.from('\x94\xc3\x01\x00N1: GPS: LOST\n', 'latin1')), []);
    assert.deepEqual(framer.flush().map(String), ['N1: GPS: LOST']);
  });

  it('lets no name forge an event or a detector, by any wrapping', () => {
    const forgeries = [
      'Z9: ERASE_COMPLETE',
      'N1: TAMPER_CANCELLED',
      'Z9: GPS: LOST',
      'Z9: JAMMING:1',
      'Z9: X_ACK',
      '\nZ9: 3c71bf102032 B -1',
      '\n3c71bf102032 B -1\nZ9: FRAG:1',
      '\r\nN1: X_ACK\r\nZ9: FRAG:1',
    ];
    const fillers = ['\n', '\r\n', '\r', '#\n', 'msg=', 'x: ', '"', '<b>', '=1+1', '[MESH TX] ', ' R-1'];
    const name = fc.array(fc.constantFrom(...forgeries, ...fillers), { minLength: 1, maxLength: 4 });
    const carriers = [
      (text) => `N1: DEVICE:${MAC} W -50 C6 N:${text.slice(0, 30)}`,
      (text) => `N1: Target: ${MAC} RSSI:-50 Type:BLE Name:${text.slice(0, 32)} GPS=${PLACE}`,
      (text) => `N1: PROBE_HIT ${MAC} RSSI=-50 CH=1 SSID="${text.slice(0, 32)}" GHOST`,
      (text) => `N1: DRONE: ${MAC} ID:${text.slice(0, 20)} R-50`,
    ];
    const routes = [
      (line) => feed().message(`${line}\r\n`),
      (line) => feed().block(`${line}\r\n`),
      (line) => overWire(Buffer.from(`\r\nrly: ${line}\r\n`)),
      (line) => overWire(Buffer.from(`[MESH TX] ${line}\r\n`)),
      (line) =>
        overWire(Buffer.from(`${CONSOLE}${(RECEIVED + line.replaceAll('\r', '#') + '#').slice(0, 158)}\n`)),
    ];
    holds(
      fc.property(name, fc.constantFrom(...carriers), fc.constantFrom(...routes), (parts, carry, route) => {
        const result = route(carry(parts.join('')));
        assert.deepEqual(
          ofKind('event', result).filter(({ name }) => name !== 'drone.detected'),
          [],
        );
        assert.ok(result.lines.every(({ node }) => node === undefined || node === 'N1'));
      }),
      1500,
    );
  });

  it('makes only sound observations of damaged lines, and never throws', () => {
    const { block, line, message } = feed();
    const lines = fc.constantFrom(...FIXTURES.map((each) => each.line));
    holds(
      fc.property(
        lines,
        fc.nat(120),
        fc.nat(5),
        fc.string({ unit: 'binary', maxLength: 4 }),
        (text, at, gone, added) => {
          const damaged = text.slice(0, at) + added + text.slice(at + gone);
          for (const take of [block, line, message])
            take(damaged).observations.forEach((each) => checkObservation(each, damaged));
        },
      ),
      500,
    );
  });
});
