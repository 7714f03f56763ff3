import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { sql } from 'kysely';
import { statsOf } from '../../runtime/features/status/stats.js';
import { MINUTE } from '../../runtime/model/time.js';
import { eventually } from '../support/environment.js';
import { helper, withFlows } from '../support/flows.js';
import { addTo, observation, reading } from '../support/site.js';

describe('field-store', () => {
  const t = withFlows();
  const flow = [{ id: 'store', type: 'field-store', wires: [['out']] }];

  it('passes on only what was new, completed, and keeps the rest of the message', async () => {
    await t.load(flow);
    const tank = { kind: 'reading', entity: 'garden:tank', time: Date.now(), values: { level: 412 } };
    t.send('store', { payload: [tank, tank, { kind: 'message', text: 'hello' }], mine: 1 });
    await eventually(() =>
      assert.deepEqual(
        t.received.map(({ topic, mine }) => [topic, mine]),
        [
          ['reading/garden:tank', 1],
          ['message/', 1],
        ],
      ),
    );
    assert.deepEqual(t.received[0].payload.source, { protocol: 'flow' });
    assert.equal(t.site.store.entities.get('garden:tank').values.level, 412);
  });

  it('counts an invalid observation, sends it to Catch and takes the next', async () => {
    await t.load(flow);
    t.send('store', { payload: { kind: 'position', lat: 200, lon: 0 } });
    t.send('store', { payload: { kind: 'position', lat: 20, lon: 0 } });
    await eventually(() =>
      assert.deepEqual(
        [t.caught.length, t.received.length, statsOf(t.site).rejected],
        [1, 1, { invalid: 1 }],
      ),
    );
    assert.match(t.caught[0].error.message, /msg\.payload\.lat must be <= 90/);
  });

  it('holds a message while the disk is full', async () => {
    await t.load(flow);
    await sql`pragma max_page_count = 1`.execute(t.site.store.writer);
    t.send('store', { payload: { kind: 'reading', values: { note: 'x'.repeat(50_000) } } });
    await eventually(() => assert.ok(helper.getNode('store').warn.calledWithMatch(/disk is full/)));
    await sql`pragma max_page_count = 100000`.execute(t.site.store.writer);
    await eventually(() => assert.deepEqual([t.received.length, t.caught.length], [1, 0]));
  });

  it('says what is wrong with its settings, to each message too', async () => {
    await t.load([{ ...flow[0], site: '' }]);
    t.send('store', { payload: {} });
    await eventually(() => assert.match(t.caught[0].error.message, /Choose a site/));
  });
});

describe('field-watch', () => {
  const t = withFlows();
  const watch = (rest = {}) => ({ id: 'watch', type: 'field-watch', wires: [['out']], ...rest });
  const add = (entity, n) => addTo(t.site.store, reading(entity, Date.now(), { n }));
  const seen = () => t.received.map(({ payload }) => payload.values.n);

  it('filters by kind, network, tag and id', async () => {
    await t.load([watch({ kinds: 'reading', entities: 'mesh, #herd, test:c' })]);
    await add('test:cow', 0);
    await addTo(t.site.store, observation({ kind: 'message', entity: 'mesh:a', text: 'not a reading' }));
    await add('mesh:a', 1);
    await eventually(() => assert.deepEqual(seen(), [1]));
    await t.site.store.entities.changeProfile('test:cow', { tags: ['herd'] });
    for (const [index, entity] of ['test:cow', 'test:b', 'test:c'].entries()) await add(entity, index + 2);
    await eventually(() => assert.deepEqual(seen(), [1, 2, 4]));
  });

  it('begins at the end of the log', async () => {
    await t.load([]);
    await add('test:a', 1);
    await t.stop();
    await t.load([watch()]);
    await add('test:a', 2);
    await eventually(() => assert.deepEqual(seen(), [2]));
  });

  it('resumes with what its flow had not finished', async () => {
    const gate = {
      id: 'gate',
      type: 'function',
      outputs: 1,
      wires: [['out']],
      func: 'if (msg.payload.values.n === 1) { node.send(msg); node.done(); }',
    };
    await t.load([watch({ wires: [['gate']] }), gate]);
    await add('test:a', 1);
    await add('test:a', 2);
    await sleep(900);
    await t.stop();
    await t.load([watch()]);
    await eventually(() => assert.deepEqual(seen(), [1, 2]));
    assert.equal(t.received[1].replay, true);
  });
});

describe('field-query', () => {
  const t = withFlows();
  let now;
  beforeEach(() => void (now = Date.now()));
  async function ask(settings, msg = {}) {
    await t.load([{ id: 'query', type: 'field-query', wires: [['out']], ...settings }]);
    for (const n of [60, 2, 1]) await addTo(t.site.store, reading('test:tank', now - n * MINUTE, { n }));
    await addTo(t.site.store, reading('test:gate', now, { n: 0 }));
    t.send('query', msg);
    return eventually(() => t.received[0] ?? t.caught[0] ?? assert.fail('no answer'));
  }

  it('finds devices', async () => {
    assert.deepEqual(
      (await ask({ question: 'entities', search: 'TANK' })).payload.map(({ id }) => id),
      ['test:tank'],
    );
  });

  it('gets the device that a message names', async () => {
    const { payload } = await ask(
      { question: 'entity', entity: 'topic', entityType: 'msg' },
      { topic: 'test:tank' },
    );
    assert.equal(payload.values.n, 1);
  });

  it('pages observations, with msg.query over the form', async () => {
    const { payload, next } = await ask(
      { question: 'observations', entity: 'test:gate', limit: '2' },
      { query: { entity: 'test:tank' } },
    );
    assert.deepEqual(
      payload.map(({ values }) => values.n),
      [1, 2],
    );
    assert.ok(next);
  });

  it('gets a series of the last minutes', async () => {
    const { payload } = await ask({
      question: 'series',
      entity: 'test:tank',
      metric: 'n',
      lastMinutes: '10',
    });
    assert.deepEqual(
      payload.points.map(([, value]) => value),
      [2, 1],
    );
  });

  it('gets the counters', async () => {
    assert.equal((await ask({ question: 'stats' })).payload.observations.reading, 4);
  });

  it('sends a misspelt parameter to Catch', async () => {
    assert.match(
      (await ask({ question: 'observations' }, { query: { entiy: 'x' } })).error.message,
      /unknown property "entiy"/,
    );
  });
});
