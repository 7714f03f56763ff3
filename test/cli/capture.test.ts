import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { assertNoTrace, batchOf, detection, HASH } from '../protocols/presence/batches.js';
import { eventually, scratchFolder } from '../support/environment.js';
import { jsonLines, launch, run, useBroker, writeCapture } from './capture-tools.js';

describe('fieldstation capture', () => {
  const broker = useBroker();
  const newPath = () => join(scratchFolder(), 'new.jsonl');

  async function startRecording(...args) {
    const command = launch('capture', '--broker', broker.url, ...args);
    await eventually(() => assert.match(command.output.stderr, /^Recording/));
    return command;
  }

  it('records the chosen topics, up to a count', async () => {
    const { ended } = await startRecording('a/#', 'b/+', '--count', '2');
    for (const topic of ['a/1/2', 'c', 'b/1', 'a/late']) await broker.publish(topic, [0, 0xff]);
    const { code, stdout, stderr } = await ended;
    assert.equal(code, 0);
    assert.deepEqual(
      jsonLines(stdout).map(({ time, topic, payloadHex }) => [typeof time, topic, payloadHex]),
      [
        ['number', 'a/1/2', '00ff'],
        ['number', 'b/1', '00ff'],
      ],
    );
    assert.match(stderr, /Recorded 2 messages\n$/);
  });

  it("writes pseudonyms in place of scanners' hashes, and batches that still decode", async () => {
    const path = newPath();
    const { ended } = await startRecording('#', '--count', '3', '--output', path);
    const batch = JSON.stringify(batchOf([detection(), detection({ rssi: 5 })]));
    for (const payload of [batch, batch, batch.slice(0, -30)]) await broker.publish('any/topic', payload);
    await ended;
    const payloads = jsonLines(readFileSync(path, 'utf8')).map(({ payloadHex }) =>
      Buffer.from(payloadHex, 'hex'),
    );
    assertNoTrace(Buffer.concat(payloads), [HASH]);
    const [first, second, cut] = jsonLines((await run('decode', path, '--protocol', 'presence')).stdout);
    assert.equal(first.decoded.detections.length, 1);
    assert.deepEqual(second.decoded, first.decoded);
    assert.equal(cut.error.code, 'malformed');
  });

  it('keeps up with messages that fill its write buffer, and finishes the file on Ctrl-C', async () => {
    const path = newPath();
    const { child, ended } = await startRecording('a', '--output', path);
    await Promise.all(Array.from({ length: 20 }, () => broker.publish('a', Buffer.alloc(40_000))));
    await eventually(() => assert.equal(jsonLines(readFileSync(path, 'utf8')).length, 20));
    child.kill('SIGINT');
    const { code, stderr } = await ended;
    assert.equal(code, 0);
    assert.match(stderr, /Recorded 20 messages\n$/);
  });

  it('replaces a file only when forced, and stops after a duration', async () => {
    const path = writeCapture(['precious']);
    const args = ['capture', 'a', '--broker', broker.url, '-o', path, '--duration', '10ms'];
    const refused = await run(...args);
    assert.equal(refused.code, 1);
    assert.match(refused.stderr, /already exists.*--force/);
    assert.equal(readFileSync(path, 'utf8'), 'precious\n');

    assert.equal((await run(...args, '--force')).code, 0);
    assert.equal(readFileSync(path, 'utf8'), '');
  });

  it('reports a lost connection, and records again when it is back', async () => {
    const { ended } = await startRecording('a', '--count', '1');
    const resubscribed = new Promise((resolve) => broker.aedes.once('subscribe', resolve));
    broker.dropClients();
    await resubscribed;
    await broker.publish('a', 'x');
    const { stdout, stderr } = await ended;
    assert.equal(jsonLines(stdout).length, 1);
    assert.match(stderr, /Lost mqtt:[^]*again/);
  });

  it('reports a refused subscription, and leaves no file', async () => {
    broker.aedes.authorizeSubscribe = (_client, _subscription, done) => done(null, null);
    const path = newPath();
    const { code, stderr } = await run('capture', 'secret/#', '--broker', broker.url, '-o', path);
    assert.deepEqual([code, existsSync(path)], [1, false]);
    assert.match(stderr, /^.*refused the subscription to secret\/#\n$/);
  });

  it('explains a bad topic filter', async () => {
    const { code, stderr } = await run('capture', 'a/#/b', '--broker', broker.url);
    assert.equal(code, 1);
    assert.match(stderr, /# comes last/);
  });
});
