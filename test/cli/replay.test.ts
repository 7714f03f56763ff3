import assert from 'node:assert/strict';
import { MAX_IN_FLIGHT } from '../../runtime/cli/captures/playback.js';
import { Schedule } from '../../runtime/cli/captures/schedule.js';
import { eventually, freePort } from '../support/environment.js';
import { launch, run, useBroker, writeCapture } from './capture-tools.js';

const YEAR_MS = 365 * 86_400_000;
const numbered = (count, gapMs = 0) =>
  Array.from({ length: count }, (_, index) => ({ time: index * gapMs, topic: 'a', payloadText: `${index}` }));

describe('fieldstation replay', () => {
  const broker = useBroker();
  const payloads = () => broker.received.map(({ payload }) => String(payload));

  it('publishes every line in order, at QoS 1', async () => {
    const records = numbered(500, YEAR_MS);
    const { code, stderr } = await run(
      'replay',
      writeCapture(records),
      '--broker',
      broker.url,
      '--speed',
      'max',
    );
    assert.equal(code, 0);
    assert.deepEqual(
      payloads(),
      records.map(({ payloadText }) => payloadText),
    );
    assert.ok(broker.received.every(({ qos, retain }) => qos === 1 && !retain));
    assert.match(stderr, /Published 500 messages/);
  });

  it('names the lines that it skips', async () => {
    const lines = ['oops', '', { line: 'x' }, { topic: 'a/#', line: 'x' }, { topic: '$SYS/a', line: 'x' }];
    const { code, stderr } = await run(
      'replay',
      writeCapture([...lines, { topic: 'a', line: 'ok' }]),
      '--broker',
      broker.url,
    );
    assert.deepEqual([code, payloads()], [0, ['ok']]);
    assert.deepEqual(stderr.match(/(?<=Skipped line )\d+/g), ['1', '3', '4', '5']);
    assert.match(stderr, /skipped 4 lines\n$/);
  });

  it('fails when no line can be published', async () => {
    assert.equal((await run('replay', writeCapture(['a,b']), '--broker', broker.url)).code, 1);
  });

  it('shows progress while it waits for a line, and notices a lost broker', async () => {
    const { output, ended } = launch('replay', writeCapture(numbered(2, YEAR_MS)), '--broker', broker.url);
    await eventually(() => assert.match(output.stderr, /^1 message so far \(50%\)$/m));
    broker.dropClients();
    const { code, stderr } = await ended;
    assert.deepEqual([code, payloads()], [1, ['0']]);
    assert.match(stderr, /Lost the broker .* 1 message\n$/);
  });

  it('notices a lost broker while it waits for standard input', async () => {
    const { child, ended } = launch('replay', '-', '--broker', broker.url);
    child.stdin.write('{"topic":"a","line":"x"}\n');
    await eventually(() => assert.deepEqual(payloads(), ['x']));
    broker.dropClients();
    assert.match((await ended).stderr, /Lost the broker/);
  });

  it('stops sending to a broker that does not acknowledge', async () => {
    let arrived = 0;
    broker.aedes.authorizePublish = () => arrived++;
    const { child, output, ended } = launch('replay', writeCapture(numbered(500)), '--broker', broker.url);
    await eventually(() => assert.match(output.stderr, /0 messages so far/));
    child.kill();
    await ended;
    assert.equal(arrived, MAX_IN_FLIGHT);
  });

  it('signs in with the credentials in the URL', async () => {
    broker.requireLogin('ann', 'p:/@%');
    const url = `mqtt://ann:${encodeURIComponent('p:/@%')}@${broker.host}`;
    const { code, stderr } = await run('replay', writeCapture(numbered(1)), '--broker', url);
    assert.deepEqual([code, payloads()], [0, ['0']]);
    assert.doesNotMatch(stderr, /ann/);
  });

  it('says in one line, without the password, why it cannot connect', async () => {
    broker.requireLogin('ann', 'right');
    for (const [url, cause] of [
      [`mqtt://ann:hunter2@${broker.host}`, /refused the connection.*password/],
      [`mqtt://ann:hunter2@127.0.0.1:${await freePort()}`, /nothing is listening/],
      [`mqtt://${broker.host}/hunter2@${broker.host}`, /percent-encode/],
      [`http://ann:hunter2@${broker.host}`, /must look like/],
    ]) {
      const { code, stderr } = await run('replay', writeCapture(numbered(1)), '--broker', url);
      assert.deepEqual([code, stderr.trim().split('\n').length], [1, 1]);
      assert.match(stderr, cause as RegExp);
      assert.doesNotMatch(stderr, /hunter2/);
    }
  });
});

describe('the schedule of a replay', () => {
  const dueTimes = (schedule, times) => times.map((time) => schedule.next(time));

  it('divides the recorded gaps by the speed', () => {
    assert.deepEqual(dueTimes(new Schedule(10, 0), [5000, 6000, 9000]), [0, 100, 400]);
    assert.deepEqual(dueTimes(new Schedule(Infinity, 50), [5000, undefined, 9000]), [0, 0, 0]);
  });

  it('carries on when time runs backwards', () => {
    assert.deepEqual(dueTimes(new Schedule(1, 0), [5000, 6000, 0, 500]), [0, 1000, 1000, 1500]);
  });

  it('spaces lines without a time by the interval', () => {
    assert.deepEqual(
      dueTimes(new Schedule(1, 200), [undefined, undefined, 9000, undefined]),
      [0, 200, 200, 400],
    );
  });
});
