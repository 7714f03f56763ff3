import assert from 'node:assert/strict';
import { MAX_FRAME_BYTES } from '../../runtime/model/frame.js';
import { Observation } from '../../runtime/model/observation.js';
import { checker } from '../../runtime/model/schema.js';
import { DAY, MINUTE } from '../../runtime/model/time.js';
import { demoSensors } from '../../runtime/simulator/cbor/demo-sensors.js';
import { startDemo } from '../../runtime/simulator/demo.js';
import { useBroker } from '../cli/capture-tools.js';
import { interpret, NOW, parse } from '../protocols/cbor/frames.js';
import { eventually } from '../support/environment.js';

const check = checker(Observation);
const observe = (device, time) =>
  device.report(time).flatMap(({ topic, payload }) => interpret(payload, { topic, time }).observations);
const measuringSensors = () =>
  demoSensors().filter(({ topics }) => !topics.includes('cmnd/node/spare-node/v1'));
const kindsAt = (device, time) => observe(device, time).map(({ kind }) => kind);

describe('the demo sensors', () => {
  it('fill the last day with their first report', () => {
    for (const device of measuringSensors()) {
      const observations = observe(device, NOW).map((observation) => check(observation, 'observation'));
      const times = [...new Set<number>(observations.map(({ time }) => time))].sort();
      assert.deepEqual([times[0], times.at(-1)], [NOW - DAY, NOW]);
      assert.ok(times.slice(1).every((time, index) => time - times[index] <= 5 * MINUTE));
      assert.equal(new Set(observations.map(({ id }) => id)).size, observations.length);
    }
  });

  it('send both encodings, well within the size limit', () => {
    const frames = measuringSensors().flatMap((device) => device.report(NOW));
    assert.deepEqual(
      new Set(frames.map(({ payload }) => parse(payload).encoding)),
      new Set(['cbor', 'json']),
    );
    assert.ok(frames.every(({ payload }) => payload.length < MAX_FRAME_BYTES / 2));
  });

  it('then report only the present, with an inventory each minute', () => {
    for (const device of measuringSensors()) {
      device.report(NOW);
      assert.deepEqual(kindsAt(device, NOW + device.periodMs), ['reading']);
      assert.ok(kindsAt(device, NOW + MINUTE).includes('identity'));
    }
  });

  it('stay within plausible ranges, and vary over the day', () => {
    const readings = measuringSensors().flatMap((device) => observe(device, NOW));
    for (const [metric, lowest, highest] of [
      ['air.temp', 10, 35],
      ['air.hum', 30, 100],
      ['room.temp', 1, 6],
      ['tank.level', 500, 2000],
      ['gate.open', 0, 1],
    ] as const) {
      const series = readings.flatMap(({ values }) => values?.[metric] ?? []).map(Number);
      const [min, max] = [Math.min(...series), Math.max(...series)];
      assert.ok(
        min >= lowest && max <= highest && max - min > (highest - lowest) / 4,
        `${metric}: ${min} to ${max}`,
      );
    }
  });
});

describe('the demo', () => {
  const broker = useBroker();

  it('publishes the mesh and every sensor through the broker', async () => {
    broker.requireLogin('demo', 'secret');
    const demo = await startDemo({ url: broker.url, username: 'demo', password: 'secret' });
    try {
      await eventually(() => {
        const topics = [...new Set<string>(broker.received.map(({ topic }) => topic))];
        assert.ok(topics.some((topic) => topic.startsWith('msh/')));
        assert.equal(topics.filter((topic) => topic.startsWith('tele/')).length, measuringSensors().length);
      });
    } finally {
      await demo.stop();
    }
  });

  it('repeats reports, outlives a lost connection, and disconnects when stopped', async () => {
    const device = { periodMs: 10, report: () => [{ topic: 'tick', payload: Buffer.of(1) }] };
    const demo = await startDemo({ url: broker.url }, [device]);
    try {
      await eventually(() => assert.ok(broker.received.length > 2));
      broker.dropClients();
      const before = broker.received.length;
      await eventually(() => assert.ok(broker.received.length > before + 20));
    } finally {
      await demo.stop();
    }
    await eventually(() => assert.equal(broker.aedes.connectedClients, 0));
  });

  it('fails to start when the broker refuses it', async () => {
    broker.requireLogin('demo', 'secret');
    await assert.rejects(startDemo({ url: broker.url }), /refused/);
  });
});
