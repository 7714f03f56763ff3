import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readFileSync, utimesSync } from 'node:fs';
import { assertNoTrace, batchOf, detection, HASH } from '../protocols/presence/batches.js';
import { capturePath, needsCaptures, readCaptures } from '../support/captures.js';
import { eventually, scratchFolder } from '../support/environment.js';
import { fixturePath, jsonLines, launch, run, writeCapture } from './capture-tools.js';

const SENSORS = fixturePath('cbor-sensors.jsonl');
const records = jsonLines(readFileSync(SENSORS, 'utf8'));

async function decode(path, protocol = 'cbor', ...flags) {
  const { code, stdout, stderr } = await run('decode', path, '--protocol', protocol, ...flags);
  assert.equal(code, 0, stderr);
  return jsonLines(stdout);
}

describe('fieldstation decode', () => {
  it('prints a line for each line of the capture', async () => {
    const [inventory, json, batch, redelivery, ack, truncated, ...rest] = await decode(SENSORS);
    assert.deepEqual(Object.keys(inventory), ['decoded', 'observations']);
    assert.deepEqual(json.observations[0].units, { 'air.temp': '°C' });
    assert.deepEqual(
      batch.observations.map(({ time }) => records[2].time - time),
      [30_000, 0],
    );
    assert.equal(redelivery.observations[0].id, batch.observations[0].id);
    assert.equal(ack.decoded.detail, 'read_now');
    assert.equal(truncated.error.code, 'malformed');
    assert.deepEqual(rest, []);
  });

  it('reads a file from PowerShell like a clean one', async () => {
    const lines = records.map(({ time, payloadHex, ...rest }) =>
      JSON.stringify({
        ...rest,
        time: new Date(time),
        payloadHex: payloadHex?.toUpperCase().replace(/../g, '$& '),
      }),
    );
    const path = writeCapture(Buffer.from(`\ufeff${lines.join('\r\n \r\n')}`, 'utf16le'));
    assert.deepEqual(await decode(path), await decode(SENSORS));
  });

  it("gives a scanner's batch pseudonyms, which repeat only with the same --key", async () => {
    const path = writeCapture([{ payloadText: JSON.stringify(batchOf([detection()])) }]);
    const runs = await Promise.all(
      [[], [], ['--key', 'k'], ['--key', 'k']].map((flags) => decode(path, 'presence', ...flags)),
    );
    const [{ decoded, observations }] = runs[0];
    assert.equal(decoded.device_id, 'door');
    assert.equal(observations[1].entity, `anon:${decoded.detections[0].device_hash}`);
    assert.notDeepEqual(runs[0], runs[1]);
    assert.deepEqual(runs[2], runs[3]);
    assertNoTrace(JSON.stringify(runs), [HASH]);
  });

  it('goes on after a bad line', async () => {
    const lines = await decode(writeCapture(['{"topic', { payloadHex: '00'.repeat(3e6) }, records[0]]));
    assert.deepEqual(
      lines.map(({ error }) => error?.code),
      ['bad_line', 'too_large', undefined],
    );
  });

  it("gives a line without a time the file's, or the one asked for", async () => {
    const path = writeCapture([{ ...records[0], time: undefined }]);
    utimesSync(path, 1e9, 1e9);
    assert.equal((await decode(path))[0].observations[0].time, 1e12);
    assert.equal((await decode(path, 'cbor', '--time', '1970-01-01T00:01Z'))[0].observations[0].time, 60_000);
  });

  it('answers each line of standard input as it comes', async () => {
    const { child, output, ended } = launch('decode', '-', '--protocol', 'cbor');
    child.stdin.write(`${JSON.stringify(records[0])}\n`);
    await eventually(() => assert.match(output.stdout, /cbor:cellar/));
    child.stdin.end();
    assert.equal((await ended).code, 0);
  });

  it('stops quietly when its reader does', async () => {
    const { child, ended } = launch(
      'decode',
      writeCapture(Array(5000).fill(records[0])),
      '--protocol',
      'cbor',
    );
    await once(child.stdout, 'data');
    child.stdout.destroy();
    const { code, stderr } = await ended;
    assert.deepEqual([code, stderr], [0, '']);
  });

  it('says in one line why it cannot start', async () => {
    for (const [path, protocol, cause] of [
      [`${SENSORS}.gone`, 'cbor', /no such file/],
      [scratchFolder(), 'cbor', /is a folder/],
      [SENSORS, 'morse', /choices are meshtastic, .*cbor/],
    ]) {
      const { code, stdout, stderr } = await run('decode', path, '--protocol', protocol);
      assert.deepEqual([code, stdout], [1, '']);
      assert.match(stderr.split('\n')[0], cause as RegExp);
    }
  });

  describe('with Meshtastic keys', () => {
    const MESH = fixturePath('meshtastic.jsonl');
    const { key, ...secret } = jsonLines(readFileSync(MESH, 'utf8')).at(-1);
    const find = ({ observations }, kind) => observations.find((observation) => observation.kind === kind);

    it("opens a line with the line's key, or with a flag", async () => {
      const path = writeCapture([{ ...secret, key }, secret, { ...secret, key: 'not a key!' }]);
      const { stdout, stderr } = await run('decode', path, '--protocol', 'meshtastic');
      const [opened, closed, mistyped] = jsonLines(stdout);
      assert.equal(find(opened, 'message').text, 'Gate is shut');
      assert.equal(closed.decoded.undecryptable, true);
      assert.match(mistyped.error.message, /key/);
      assert.match(stderr, /1 no_key/);

      const flagged = await decode(path, 'meshtastic', '--key', key, '--key', 'Ag==');
      assert.deepEqual(flagged[1], opened);
    });

    it('gives copies one id, whether or not their lines have a key', async () => {
      // The two copies lie on either side of a window's edge, where separate decoders would disagree.
      const copies = [
        { ...secret, time: 599_000 },
        { ...secret, key, time: 601_000 },
      ];
      const [first, second] = await decode(writeCapture(copies), 'meshtastic');
      assert.equal(find(first, 'sighting').id, find(second, 'sighting').id);

      const [, keyless, keyed] = await decode(MESH, 'meshtastic');
      assert.equal(find(keyless, 'position').id, find(keyed, 'position').id);
    });
  });

  describe('on the reference frames', () => {
    const FRAMES = 'cbor-sensors/frames.jsonl';
    needsCaptures(FRAMES);

    it('prints what each expects', async () => {
      const lines = await decode(capturePath(FRAMES));
      assert.deepEqual(
        lines.map(({ decoded, error }) => decoded ?? { ok: false, error: error.code }),
        readCaptures(FRAMES).map(({ expect }) => expect),
      );
    });
  });
});
