import assert from 'node:assert/strict';
import { call, cardOf, eventWhere, faultsOf, HOUR, ISO, iso, ok, rig, store } from './rig.js';

export function nodesAndTelemetry() {
  it('announces each stored frame once', async () => {
    await eventWhere(({ type }) => type === 'telemetry');
    const frames = rig.live.events.filter(({ type }) => type !== 'heartbeat' && type !== 'command');
    assert.deepEqual(
      frames.map(({ type, node_id }) => [type, node_id]),
      [
        ['inventory', 'shed'],
        ['telemetry', 'shed'],
      ],
    );
    assert.match(frames[1].ts, ISO);
  });

  it('gives only CBOR nodes a card, with the default lines', async () => {
    const [card, ...others] = await ok('GET', '/api/nodes');
    const { status, lines, ...profile } = card;
    assert.deepEqual(others, []);
    assert.deepEqual(profile, { node_id: 'shed', alias: '', location: '', card_color_override: '' });
    assert.match(status.last_seen, ISO);
    assert.deepEqual(
      lines.map(({ label, value, ts }) => [label, value, ts]),
      [
        ['Status', `${status.state} (${status.intensity.toFixed(2)})`, status.last_seen],
        ['Seen', status.last_seen.slice(5, 19).replace('T', ' '), status.last_seen],
        ['Age', `${status.age_seconds.toFixed(1)}s`, status.last_seen],
        ['Line 4', '--', status.last_seen],
      ],
    );
  });

  it("changes a profile, which is the device's own", async () => {
    const lines = [
      { line_index: 3, source_type: 'channel', source_ref: 'air.none' },
      { line_index: 0, source_type: 'channel', source_ref: 'air.t', label: 'Air' },
      { line_index: 2, source_type: 'channel', source_ref: 'air.door' },
    ];
    const path = '/api/nodes/shed/profile';
    await ok('PATCH', path, { alias: 'Shed', location: 'Yard', card_color_override: '#2a9d8f', lines });
    const card = await ok('PATCH', path, { alias: null, location: '', lines: null });
    assert.deepEqual([card.alias, card.location, card.card_color_override], ['Shed', '', '#2a9d8f']);
    assert.deepEqual(
      card.lines.map(({ line_index, label, value, ts }) => [line_index, label, value, ts !== null]),
      [
        [0, 'Air', '21.1235', true],
        [2, 'Line 3', 'true', true],
        [3, 'Line 4', '--', false],
      ],
    );
    const entity = await rig.gateway.api('entities/cbor:shed');
    assert.deepEqual([entity.name, entity.card.color], ['Shed', '#2a9d8f']);

    assert.deepEqual((await faultsOf('PATCH', path, { lines: [{ ...lines[0], line_index: 4 }] }))[0].loc, [
      'body',
      'lines',
      0,
      'line_index',
    ]);
    await faultsOf('PATCH', path, { lines: [lines[0], lines[0]] });
    await faultsOf('PATCH', path, { card_color_override: 'url(x)' });
    await faultsOf('PATCH', '/api/nodes/a%2Fb/profile', {});
    assert.equal((await faultsOf('PATCH', path, '{'))[0].type, 'json_invalid');
  });

  it('creates a node that was never heard', async () => {
    const { status } = await ok('PATCH', '/api/nodes/new/profile', { alias: 'New' });
    assert.deepEqual(status, { state: 'unknown', intensity: 0.3, age_seconds: null, last_seen: null });
    assert.equal((await cardOf('new')).alias, 'New');
  });

  it("lists a node's channels", async () => {
    const channels = await ok('GET', '/api/nodes/shed/channels');
    assert.deepEqual(
      channels.map(({ latest_ts, ...channel }) => [...Object.values(channel), ISO.test(latest_ts)]),
      [
        ['shed', 'air', 'door', 'bool', true, true],
        ['shed', 'air', 'note', '', '=SUM(A1)', true],
        ['shed', 'air', 't', 'C', 21.123456789, true],
      ],
    );
    const { status, body } = await call('GET', '/api/nodes/nobody/channels');
    assert.deepEqual([status, body], [404, { detail: 'Node not found' }]);
  });

  it('returns numbers, booleans and text over time', async () => {
    const traces = ['t', 'door', 'note', 'none'].map((cid) => ({ node_id: 'shed', sid: 'air', cid }));
    const range = { start_ts: '2020-01-01T00:00:00', end_ts: iso(Date.now() + HOUR) };
    const reply = await ok('POST', '/api/telemetry/query', { traces, ...range });
    assert.deepEqual(
      reply.traces.map(({ label, points }) => [label, ...points.map(({ value }) => value)]),
      [
        ['shed:air.t', 20.5, 21.123456789],
        ['shed:air.door', true],
        ['shed:air.note', '=SUM(A1)'],
        ['shed:air.none'],
      ],
    );
    const [first, second] = reply.traces[0].points;
    assert.equal(Date.parse(second.ts) - Date.parse(first.ts), 2 * HOUR);
    const moment = await ok('POST', '/api/telemetry/query', { traces, start_ts: first.ts, end_ts: first.ts });
    assert.deepEqual(moment.traces[0].points, [first]);
    assert.deepEqual(await faultsOf('POST', '/api/telemetry/query', { traces, start_ts: first.ts }), [
      { loc: ['body', 'end_ts'], msg: 'Field required', type: 'missing' },
    ]);
    await faultsOf('POST', '/api/telemetry/query', { traces, ...range, max_points_per_trace: 99 });
  });

  it('downsamples over the whole range, keeping extremes', async () => {
    const start = Date.now() - HOUR;
    const body = Array.from({ length: 450 }, (_, n) =>
      store('cbor:busy', start + n * 1000, { 's.n': n === 333 ? 99 : n % 7, 's.text': `#${n}` }),
    );
    await rig.gateway.api('observations', { body });
    const traces = ['n', 'text'].map((cid) => ({ node_id: 'busy', sid: 's', cid }));
    const query = { traces, start_ts: iso(start), end_ts: iso(Date.now()), max_points_per_trace: 100 };
    const [numbers, texts] = (await ok('POST', '/api/telemetry/query', query)).traces.map(
      ({ points }) => points,
    );
    assert.ok(numbers.length <= 100 && numbers.some(({ value }) => value === 99));
    assert.equal(numbers.at(-1).ts, iso(start + 449_000));
    assert.deepEqual([texts.length, texts[0].value, texts.at(-1).value], [100, '#0', '#446']);
    await rig.gateway.api('entities/cbor:busy', { method: 'DELETE' });
  });

  it('keeps one document of plots', async () => {
    const blank = { title: '', y_axis_label: '', live_mode: true, traces: [], options: {} };
    assert.deepEqual(await ok('GET', '/api/plots/config'), {
      plots: [{ ...blank, plot_id: 'plot-1', title: 'Plot 1' }],
    });
    const plot = {
      plot_id: 'a',
      traces: [{ node_id: 'shed', sid: 'air', cid: 't', label: 'Air' }],
      options: { range_minutes: 5 },
    };
    const saved = { plots: [{ ...blank, ...plot }] };
    assert.deepEqual(await ok('POST', '/api/plots/config', { plots: [plot] }), saved);
    for (const plots of [[], [plot, plot, plot, plot]])
      await faultsOf('POST', '/api/plots/config', { plots });
    assert.deepEqual(await ok('GET', '/api/plots/config'), saved);
  });
}
