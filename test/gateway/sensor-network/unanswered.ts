import assert from 'node:assert/strict';
import { freePort } from '../../support/environment.js';
import { ack, eventWhere, ok, rig, rowsOf } from './rig.js';

export function unansweredCommands() {
  it('times a command out, and lets a late ACK override that', async () => {
    const { command_id } = rig.unanswered;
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
    await ack(rig.unanswered, { detail: 'read_now' });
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
    await rig.device.endAsync(true);
    const url = `mqtt://127.0.0.1:${await freePort()}`;
    await rig.gateway.deploy((flows) =>
      flows.map((node) => (node.type === 'field-broker' ? { ...node, mode: 'external', url } : node)),
    );
    const command = await ok('POST', '/api/commands', { node_id: 'shed', op: 'REBOOT' });
    assert.deepEqual(
      [command.status, command.ack_detail, command.ack_rc],
      ['fail', 'MQTT publish failed', null],
    );
    assert.deepEqual(await ok('GET', `/api/commands/${command.command_id}`), command);
  });
}
