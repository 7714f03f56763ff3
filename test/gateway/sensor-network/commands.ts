import assert from 'node:assert/strict';
import { ack, call, cardOf, eventWhere, faultsOf, frameFor, ISO, iso, ok, rowsOf } from './rig.js';

const config = (rest = {}) => ({
  cfg_schema: 1,
  cfg_id: 'cfg-1',
  applies_to: 'fresh',
  sensors: [
    { sid: 'air', stype: 'bme280', bus: 1, pins: { sda: 21, scl: 22 }, chans: [{ cid: 't', unit: 'C' }] },
  ],
  ...rest,
});

export function commandsAndConfigs() {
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
}
