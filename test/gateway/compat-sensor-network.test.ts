import assert from 'node:assert/strict';
import { once } from 'node:events';
import mqtt from 'mqtt';
import WebSocket from 'ws';
import { encodeFrame } from '../../runtime/protocols/cbor/encode.js';
import { parseFrame } from '../../runtime/protocols/cbor/parse.js';
import { eventually, freePort } from '../support/environment.js';
import { startGateway } from '../support/gateway.js';

const ISO = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}Z$/;
const iso = (time) => new Date(time).toISOString();
const HOUR = 3_600_000;

describe('/compat/sensor-network', () => {
  let gateway, base, device, live, unanswered;
  const tokens: any = {};
  const received = [];
  let seq = 0;

  async function call(method, path, body?, { token = gateway.token, headers = {} } = {}) {
    const response = await fetch(base + path, {
      method,
      body: typeof body === 'object' ? JSON.stringify(body) : body,
      headers: {
        'content-type': 'application/json',
        ...(token && { authorization: `Bearer ${token}` }),
        ...headers,
      },
    });
    return {
      status: response.status,
      headers: response.headers,
      body: (await response.json().catch(() => undefined)) as any,
    };
  }
  async function ok(method, path, body?) {
    const reply = await call(method, path, body);
    assert.equal(reply.status, 200, JSON.stringify(reply.body));
    return reply.body;
  }
  async function faultsOf(method, path, body) {
    const reply = await call(method, path, body);
    assert.equal(reply.status, 422, JSON.stringify(reply.body));
    return reply.body.detail;
  }
  async function watch(query = '', headers = {}) {
    const socket = new WebSocket(`${base.replace('http', 'ws')}/ws/live${query}`, { headers });
    const events = [];
    socket.on('message', (data) => events.push(JSON.parse(String(data))));
    await once(socket, 'open');
    return { socket, events };
  }
  async function say(nid, body, times = 1) {
    const { topic, payload } = encodeFrame({ nid, seq: ++seq, t_up_ms: 10 * HOUR, ...body });
    for (let sent = 0; sent < times; sent++) await gateway.publish(topic, payload);
  }
  const eventWhere = (matches) => eventually(() => live.events.find(matches) ?? assert.fail('No such event'));
  const frameFor = ({ command_id }) =>
    eventually(() => received.find(({ mid }) => command_id.startsWith(mid)) ?? assert.fail('Not published'));
  const ack = async (command, fields = {}, nid = command.node_id) =>
    say(nid, { type: 'ack', ack_mid: Buffer.from((await frameFor(command)).mid, 'hex'), rc: 0, ...fields });
  const cardOf = async (nid) => (await ok('GET', '/api/nodes')).find(({ node_id }) => node_id === nid);
  const rowsOf = async (table, rest = {}) => (await ok('POST', '/api/db/export', { table, ...rest })).rows;
  const store = (entity, time, values) => ({ kind: 'reading', entity, time, values });
  const config = (rest = {}) => ({
    cfg_schema: 1,
    cfg_id: 'cfg-1',
    applies_to: 'fresh',
    sensors: [
      { sid: 'air', stype: 'bme280', bus: 1, pins: { sda: 21, scl: 22 }, chans: [{ cid: 't', unit: 'C' }] },
    ],
    ...rest,
  });

  before(async () => {
    gateway = await startGateway();
    base = `${gateway.url}/compat/sensor-network`;
    device = await mqtt.connectAsync(`mqtt://127.0.0.1:${gateway.mqttPort}`);
    device.on('message', (topic, payload) => received.push({ topic, ...parseFrame(payload) }));
    await device.subscribeAsync('cmnd/#', { qos: 1 });
    live = await watch(`?token=${gateway.token}`);
    // Its 10 seconds pass while the other tests run.
    unanswered = await ok('POST', '/api/commands', { node_id: 'shed', op: 'READ_NOW' });

    for (const role of ['viewer', 'analyst', 'operator']) {
      const account = { username: role, password: 'a long password' };
      await gateway.api('users', { body: { ...account, role } });
      tokens[role] = (await gateway.api('auth/login', { body: account })).token;
    }
    await gateway.api('observations', { body: [store('garden:tank', Date.now() - 5 * HOUR, { 'a.b': 1 })] });
    await gateway.publish('tele/lamp/v1', 'ON');
    await say('shed', { type: 'inventory', hw: 'esp32', fw: '1.2', caps: ['wifi'], net: { rssi: -61 } });
    const chans = [
      { cid: 't', unit: 'C', val: 20.5, t_up_ms: 8 * HOUR },
      { cid: 't', unit: 'C', val: 21.123456789, q: 3 },
      { cid: 'door', unit: 'bool', val: true },
      { cid: 'note', val: '=SUM(A1)' },
    ];
    await say('shed', { type: 'telemetry', sensors: [{ sid: 'air', chans }] }, 2);
    await eventually(async () => assert.equal((await gateway.api('stats')).duplicates, 2));
  });

  after(async () => {
    live?.socket.terminate();
    await device?.endAsync(true);
    await gateway?.stop();
  });

  it('leaves only health open, and asks each route for its role', async () => {
    assert.deepEqual((await call('GET', '/health', undefined, { token: '' })).body, { status: 'ok' });
    for (const [method, path, below] of [
      ['GET', '/api/nodes'],
      ['GET', '/api/nodes/shed/channels'],
      ['POST', '/api/telemetry/query'],
      ['GET', '/api/plots/config'],
      ['GET', '/api/commands/1'],
      ['POST', '/api/plots/config', 'viewer'],
      ['GET', '/api/db/stats', 'viewer'],
      ['POST', '/api/db/export', 'viewer'],
      ['PATCH', '/api/nodes/shed/profile', 'analyst'],
      ['POST', '/api/commands', 'analyst'],
      ['POST', '/api/commissioning/node', 'analyst'],
      ['POST', '/api/commissioning/node/shed/validate', 'analyst'],
      ['POST', '/api/db/prune', 'operator'],
    ]) {
      const { status, body } = await call(method, path, undefined, { token: tokens[below] ?? '' });
      assert.deepEqual([path, status, Object.keys(body)], [path, below ? 403 : 401, ['detail']]);
    }
    assert.equal((await call('GET', '/api/bme680')).status, 404);
  });

  it('takes a bearer token from any origin, and the cookie only from its own', async () => {
    const origin = 'http://localhost:5173';
    const preflight = await call('OPTIONS', '/api/commands', undefined, { token: '', headers: { origin } });
    assert.equal(preflight.status, 204);
    assert.match(preflight.headers.get('access-control-allow-headers'), /Authorization/);
    for (const { headers } of [
      preflight,
      await call('GET', '/api/nodes'),
      await call('GET', '/api/nodes/x/channels'),
    ]) {
      assert.equal(headers.get('access-control-allow-origin'), '*');
      assert.equal(headers.get('access-control-allow-credentials'), null);
    }
    assert.equal((await gateway.request('stats')).headers.get('access-control-allow-origin'), null);

    const cookie = `fieldstation-${gateway.ports.port}=${tokens.viewer}`;
    assert.equal(
      (await call('GET', '/api/nodes', undefined, { token: '', headers: { cookie } })).status,
      200,
    );
    await assert.rejects(watch(), /401/);
    await assert.rejects(watch('', { cookie, origin }), /403/);
    await assert.rejects(watch('/other'), /404/);
    (await watch(`?token=${tokens.viewer}`, { origin })).socket.terminate();
    const { socket } = await watch('', { cookie, origin: gateway.url });
    const closed = once(socket, 'close');
    await gateway.api('auth/logout', { method: 'POST', token: tokens.viewer });
    assert.equal((await closed)[0], 1008);
  });

  it('announces each stored frame once', async () => {
    await eventWhere(({ type }) => type === 'telemetry');
    const frames = live.events.filter(({ type }) => type !== 'heartbeat' && type !== 'command');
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
    const entity = await gateway.api('entities/cbor:shed');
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
    await gateway.api('observations', { body });
    const traces = ['n', 'text'].map((cid) => ({ node_id: 'busy', sid: 's', cid }));
    const query = { traces, start_ts: iso(start), end_ts: iso(Date.now()), max_points_per_trace: 100 };
    const [numbers, texts] = (await ok('POST', '/api/telemetry/query', query)).traces.map(
      ({ points }) => points,
    );
    assert.ok(numbers.length <= 100 && numbers.some(({ value }) => value === 99));
    assert.equal(numbers.at(-1).ts, iso(start + 449_000));
    assert.deepEqual([texts.length, texts[0].value, texts.at(-1).value], [100, '#0', '#446']);
    await gateway.api('entities/cbor:busy', { method: 'DELETE' });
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

  it('sends a command, which only its target can settle', async () => {
    const command = await ok('POST', '/api/commands', {
      node_id: 'shed',
      op: 'SET_PERIOD',
      args: { period_ms: 1000 },
    });
    const { command_id, issued_ts, timeout_ts, ...rest } = command;
    assert.match(command_id, /^[0-9a-f]{32}$/);
    assert.equal(timeout_ts, iso(Date.parse(issued_ts) + 10_000));
    assert.deepEqual(rest, {
      node_id: 'shed',
      op: 'SET_PERIOD',
      status: 'pending',
      ack_ts: null,
      ack_detail: null,
      ack_rc: null,
    });
    const { topic, args, mid } = await frameFor(command);
    assert.deepEqual([topic, args], ['cmnd/node/shed/v1', { period_ms: 1000 }]);

    await ack(command, {}, 'other');
    assert.equal((await eventWhere(({ node_id }) => node_id === 'other')).command_id, null);
    assert.equal((await ok('GET', `/api/commands/${command_id}`)).status, 'pending');
    await ack(command, { detail: 'period_updated' });
    assert.deepEqual(await eventWhere((event) => event.command_id === command_id), {
      ...{ type: 'command', node_id: 'shed', command_id, ack_mid_hex: mid, status: 'ok', rc: 0 },
    });
    const settled = await ok('GET', `/api/commands/${command_id}`);
    assert.deepEqual([settled.status, settled.ack_rc, settled.ack_detail], ['ok', 0, 'period_updated']);
    assert.match(settled.ack_ts, ISO);
  });

  it('addresses a sensor, and reports a refusal', async () => {
    const command = await ok('POST', '/api/commands', { node_id: 'shed', op: 'REBOOT', target_sid: 'air' });
    assert.equal((await frameFor(command)).topic, 'cmnd/node/shed/sensor/air/v1');
    await ack(command, { rc: -3, detail: 'unsupported_op' });
    assert.equal((await eventWhere(({ command_id }) => command_id === command.command_id)).status, 'fail');
    const { status, ack_rc, ack_detail } = await ok('GET', `/api/commands/${command.command_id}`);
    assert.deepEqual([status, ack_rc, ack_detail], ['fail', -3, 'unsupported_op']);
  });

  it('refuses a bad command before it is queued', async () => {
    const locOf = async (body) =>
      (await faultsOf('POST', '/api/commands', { node_id: 'shed', op: 'REBOOT', ...body }))[0].loc;
    assert.deepEqual(await locOf({ op: 'OTA' }), ['body', 'op']);
    assert.deepEqual(await locOf({ node_id: '*' }), ['body', 'node_id']);
    assert.deepEqual(await locOf({ op: 'SET_PERIOD', args: { period_ms: 5 } }), [
      'body',
      'args',
      'period_ms',
    ]);
    const { status, body } = await call('GET', '/api/commands/none');
    assert.deepEqual([status, body], [404, { detail: 'Command not found' }]);
  });

  it('validates a config, and saves nothing', async () => {
    const validate = (nid, config) => ok('POST', `/api/commissioning/node/${nid}/validate`, { config });
    assert.deepEqual(await validate('fresh', config({ unknown: 1 })), { valid: true, errors: [] });
    const errors = ['cfg_id must be provided', 'config.applies_to must match node_id'];
    assert.deepEqual(await validate('shed', config({ cfg_id: '' })), { valid: false, errors });
    assert.deepEqual(await faultsOf('POST', '/api/commissioning/node', { config: config({ cfg_id: '' }) }), {
      errors: errors.slice(0, 1),
    });
    const [{ loc, type }] = await faultsOf('POST', '/api/commissioning/node', {
      config: config({ cfg_id: undefined }),
    });
    assert.deepEqual([loc, type], [['body', 'config', 'cfg_id'], 'missing']);
    assert.equal(await cardOf('fresh'), undefined);
  });

  it('commissions a node', async () => {
    const first = await ok('POST', '/api/commissioning/node', { config: config() });
    assert.deepEqual(first, {
      node_id: 'fresh',
      cfg_id: 'cfg-1',
      config_record_id: 1,
      dispatched_command_id: null,
    });
    const second = await ok('POST', '/api/commissioning/node', {
      config: config({ cfg_id: 'cfg-2' }),
      source: 'ui',
      dispatch_set_config: true,
    });
    const command = { node_id: 'fresh', command_id: second.dispatched_command_id };
    const { op, args } = await frameFor(command);
    assert.deepEqual([op, args.cfg_id, args.defaults.jitter_ms], ['SET_CONFIG', 'cfg-2', 250]);
    await ack(command, { applied_cfg_id: 'cfg-2' });
    await eventWhere(({ command_id }) => command_id === command.command_id);
    assert.deepEqual(
      (await rowsOf('node_configs')).map(({ cfg_id, active, source }) => [cfg_id, active, source]),
      [
        ['cfg-1', false, 'api'],
        ['cfg-2', true, 'ui'],
      ],
    );
  });

  it('counts and exports each table under its own columns', async () => {
    const expected = {
      nodes: [4, 'node_id alias location card_color_override created_at updated_at'],
      node_card_lines: [3, 'id node_id line_index source_type source_ref label'],
      node_configs: [2, 'id node_id cfg_id cfg_schema config_json active source created_at'],
      dashboard_plot_configs: [1, 'id scope config_json updated_at'],
      inventory_snapshots: [1, 'id node_id seq t_up_ms hw fw caps net received_at'],
      telemetry_frames_raw: [1, 'id node_id seq t_up_ms ingest_ts raw_payload'],
      channel_samples: [4, 'id ts node_id sid cid unit numeric_val text_val bool_val q t_up_ms'],
      command_log: [
        4,
        'id command_id mid_hex op args target_node_id target_sid status issued_ts timeout_ts ack_ts ack_detail ack_rc',
      ],
      ack_log: [4, 'id node_id mid_hex ack_mid_hex rc detail applied_cfg_id reboot_required ts'],
    };
    const stats = await ok('GET', '/api/db/stats');
    assert.ok(stats.db_size_bytes > 0 && stats.db_path.endsWith('.db'));
    assert.deepEqual(Object.keys(stats.latest_timestamps), Object.keys(expected).slice(4));
    Object.values<string>(stats.latest_timestamps).forEach((time) => assert.match(time, ISO));
    for (const [table, [count, columns]] of Object.entries(expected)) {
      const rows = await rowsOf(table);
      assert.deepEqual(
        [table, stats.table_counts[table], rows.length, Object.keys(rows[0]).join(' ')],
        [table, count, count, columns],
      );
    }
    assert.deepEqual(
      (await rowsOf('channel_samples', { limit: 3 })).map((row) => Object.values(row).slice(2)),
      [
        ['shed', 'air', 't', 'C', 20.5, null, null, null, 8 * HOUR],
        ['shed', 'air', 't', 'C', 21.123456789, null, null, 3, 10 * HOUR],
        ['shed', 'air', 'door', 'bool', null, null, true, null, 10 * HOUR],
      ],
    );
    const { data } = await ok('POST', '/api/db/export', { table: 'channel_samples', format: 'csv' });
    assert.match(data, /^id,ts,node_id,[^]*,note,,,'=SUM\(A1\),,,\d+\r\n$/);
    await faultsOf('POST', '/api/db/export', { table: 'users' });
  });

  it("prunes strictly older rows, and never another network's", async () => {
    const prune = async (table, older_than) =>
      (await ok('POST', '/api/db/prune', { table, older_than })).deleted_rows;
    const [oldest] = await rowsOf('channel_samples');
    const later = iso(Date.now() + HOUR);
    assert.equal(await prune('channel_samples', oldest.ts), 0);
    assert.equal(await prune('channel_samples', iso(Date.parse(oldest.ts) + 1)), 1);
    assert.equal(await prune('channel_samples', later), 3);
    const query = { traces: [{ node_id: 'shed', sid: 'air', cid: 't' }], start_ts: 0, end_ts: later };
    assert.deepEqual((await ok('POST', '/api/telemetry/query', query)).traces[0].points, []);
    // With its readings gone, the redelivered frame can no longer be told from the first copy.
    assert.equal(await prune('telemetry_frames_raw', later), 2);
    assert.equal(await prune('inventory_snapshots', later), 1);
    assert.equal(await prune('ack_log', later), 4);
    assert.equal(await prune('command_log', unanswered.issued_ts), 0);

    assert.equal((await ok('POST', '/api/db/export', { table: 'ack_log', format: 'csv' })).data, '');
    assert.equal((await ok('GET', '/api/db/stats')).latest_timestamps.channel_samples, null);
    assert.equal((await gateway.api('observations?entity=garden:tank')).items.length, 1);
    assert.deepEqual(
      (await gateway.api('frames?topic=tele/')).items.map(({ topic }) => topic),
      ['tele/lamp/v1'],
    );
    await faultsOf('POST', '/api/db/prune', { table: 'nodes', older_than: later });
    await faultsOf('POST', '/api/db/prune', { table: 'ack_log', older_than: 'yesterday' });
  });

  it('times a command out, and lets a late ACK override that', async () => {
    const { command_id } = unanswered;
    const stateOf = async () => {
      const { status, ack_detail } = await ok('GET', `/api/commands/${command_id}`);
      return [status, ack_detail];
    };
    assert.deepEqual(await eventWhere(({ status }) => status === 'timeout'), {
      type: 'command',
      node_id: 'shed',
      command_id,
      status: 'timeout',
    });
    assert.deepEqual(await stateOf(), ['timeout', 'No ACK before timeout']);
    assert.deepEqual(await eventWhere(({ type }) => type === 'heartbeat'), { type: 'heartbeat' });
    await ack(unanswered, { detail: 'read_now' });
    await eventWhere((event) => event.command_id === command_id && event.status === 'ok');
    assert.deepEqual(await stateOf(), ['ok', 'read_now']);
  }).timeout(40_000);

  it('keeps an open command through a prune', async () => {
    const open = await ok('POST', '/api/commands', { node_id: 'shed', op: 'READ_NOW' });
    const reply = await ok('POST', '/api/db/prune', { table: 'command_log', older_than: '2999-01-01' });
    assert.deepEqual(reply, {
      table: 'command_log',
      older_than: '2999-01-01T00:00:00.000Z',
      deleted_rows: 4,
    });
    assert.deepEqual(
      (await rowsOf('command_log')).map(({ command_id }) => command_id),
      [open.command_id],
    );
  });

  it('fails a command at once, with status 200, while the broker is down', async () => {
    await device.endAsync(true);
    const url = `mqtt://127.0.0.1:${await freePort()}`;
    await gateway.deploy((flows) =>
      flows.map((node) => (node.type === 'field-broker' ? { ...node, mode: 'external', url } : node)),
    );
    const command = await ok('POST', '/api/commands', { node_id: 'shed', op: 'REBOOT' });
    assert.deepEqual(
      [command.status, command.ack_detail, command.ack_rc],
      ['fail', 'MQTT publish failed', null],
    );
    assert.deepEqual(await ok('GET', `/api/commands/${command.command_id}`), command);
  });
});
