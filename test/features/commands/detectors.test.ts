import assert from 'node:assert/strict';
import { runningCommanders } from '../../../runtime/features/commands/catalogue.js';
import { AntihunterCommander } from '../../../runtime/protocols/antihunter/commands/commander.js';
import { conceal } from '../../../runtime/protocols/antihunter/commands/conceal.js';
import { withRig } from './rig.js';

const TOKEN = 'AH_3F9A01C2_7B00E4D1_000004B0';

describe('commands to AntiHunter detectors', () => {
  const rig = withRig();
  const commander = new AntihunterCommander();
  let wire: string[];

  async function carry(command, ref) {
    const { exchanges } = rig.commands;
    for (const { payload } of exchanges.encode(ref, commander, command))
      await exchanges.write(ref, () => void wire.push(String(payload)));
  }
  const link = (traits = {}) =>
    rig.link({ protocol: 'antihunter', over: 'text', spacingMs: 0, carry, ...traits });
  const send = (id, name, params = {}, user?) =>
    rig.issue(name, { entity: `antihunter:${id}`, params }, user);
  const hear = (...decoded) => rig.say('', {}, { protocol: 'antihunter', decoded });
  const ack = (node, name, status, rest = {}) => ({ kind: 'ack', node, name, status, ...rest });
  const resultsOf = async (id) => (await rig.get(id)).results.map(({ entity, ok }) => `${entity} ${ok}`);
  const allowErase = (allowErase) => rig.commands.setGuards({ allowForever: true, allowErase });

  beforeEach(() => {
    wire = [];
    runningCommanders.add(commander);
  });
  afterEach(() => runningCommanders.delete(commander));

  it('show BUSY, and silence, for the detector that was asked', async () => {
    link();
    const [busy, silent] = [await send('AH01', 'SCAN_START'), await send('AH02', 'SCAN_START')];
    await hear(ack('AH01', 'SCAN', 'BUSY'), ack('AH03', 'SCAN', 'STARTED'), ack('AH02', 'DRONE', 'STARTED'));
    await rig.pass(30_000);
    assert.match(await rig.state(busy), /^failed: BUSY: a scan is running/);
    assert.equal(await rig.state(silent), 'timeout: No answer came in time');
  });

  it('gather a result from each detector, also out of one frame', async () => {
    link();
    const id = await send('*', 'DRONE_START');
    await hear(ack('AH01', 'DRONE', 'STARTED'), ack('AH02', 'DRONE', 'BUSY'));
    await hear(ack('AH03', 'DRONE', 'STARTED'));
    assert.deepEqual(await resultsOf(id), [
      'antihunter:AH01 true',
      'antihunter:AH02 false',
      'antihunter:AH03 true',
    ]);
  });

  it('give a reply to the newest command that it fits, and to no other', async () => {
    link();
    const ids = [await send('AH01', 'HB_ON'), await send('AH01', 'HB_ON'), await send('AH01', 'HB_OFF')];
    await hear(ack('AH01', 'HB', 'ENABLED'));
    assert.deepEqual(await Promise.all(ids.map(rig.state)), ['sent…', 'confirmed', 'sent…']);
  });

  it("hear a new ID's answer, and a leader's call", async () => {
    link();
    const renaming = await send('AH01', 'CONFIG_NODEID', { id: 'GATE' });
    const locating = await send('AH02', 'TRIANGULATE_START', { mac: 'AA:BB:CC:00:11:22' });
    await hear(ack('GATE', 'CONFIG', 'OK', { setting: 'NODE_ID' }), ack('AH03', 'TRI', 'BUSY'));
    await hear({ kind: 'command', target: 'ALL', name: 'TRIANGULATE_START' });
    assert.deepEqual(await resultsOf(renaming), ['antihunter:GATE true']);
    assert.deepEqual(await resultsOf(locating), ['antihunter:AH02 true']);
  });

  it('go out 8 a minute to one target, and 30 in all', async () => {
    link();
    for (let count = 0; count < 9; count++) await send('AH01', 'HB_ON');
    assert.equal(wire.length, 8);
    for (let count = 10; count < 33; count++) await send(`AH${count}`, 'HB_ON');
    await rig.pass(59_000);
    assert.equal(wire.length, 30);
    await rig.pass(1000);
    assert.equal(wire.length, 32);
  });

  it('let STOP past the quota and the queue, which it empties of what would reach its target', async () => {
    link({ spacingMs: 1000 });
    for (let count = 0; count < 8; count++)
      await send('AH01', 'HB_ON').then(() => rig.pass(count < 7 ? 1000 : 0));
    const cancelled = [await send('AH01', 'SCAN_START'), await send('*', 'DRONE_START')];
    await send('AH02', 'HB_ON');
    await send('AH01', 'STOP');
    await rig.pass(2000, 1000);
    assert.deepEqual(wire.slice(8), ['@AH01 STOP', '@AH02 HB_ON']);
    for (const id of cancelled) assert.equal(await rig.state(id), 'failed: Cancelled by STOP');
  });

  it('erase with a token that they ask for, keep no secret, and wait for proof', async () => {
    link();
    await allowErase(true);
    const id = await send('AH01', 'ERASE_FORCE', { key: 'example-key', confirm: 'AH01' });
    await hear({ kind: 'erase_token', node: 'AH01', token: conceal(TOKEN) });
    assert.deepEqual(wire, [
      '@AH01 ERASE_REQUEST',
      '@AH01 ERASE_FORCE:60f9149b85e6bed8d890507d561008cab8a8f786f36d01282bd022c8687b37c5',
    ]);
    await hear(ack('AH01', 'ERASE', 'COMPLETE'));
    assert.match(await rig.state(id), /^sent…: It has tried/);
    await hear({ kind: 'erase', node: 'AH01', event: 'complete' });
    assert.equal(await rig.state(id), 'confirmed');
    assert.doesNotMatch(JSON.stringify(await rig.commands.table.get(id)), /example-key|AH_|60f9149b/);
  });

  it('show DENIED, and take a destructive one only from an administrator', async () => {
    link();
    const cancel = (role) => send('AH01', 'ERASE_CANCEL', { confirm: 'AH01' }, { username: 'ann', role });
    await assert.rejects(cancel('operator'), /needs the admin role/);
    const id = await cancel('admin');
    await hear(ack('AH01', 'ERASE', 'DENIED'));
    assert.match(await rig.state(id), /^failed: DENIED/);
  });

  it('stop halfway when their guard is turned off, which outlasts a restart', async () => {
    link();
    await allowErase(true);
    const id = await send('AH01', 'ERASE_FORCE', { confirm: 'AH01' });
    await rig.commands.setGuards({ allowForever: false, allowErase: false });
    await hear({ kind: 'erase_token', node: 'AH01', token: TOKEN });
    assert.match(await rig.state(id), /^failed: The site does not allow erasing/);
    assert.deepEqual(wire, ['@AH01 ERASE_REQUEST']);
    await rig.restart();
    assert.deepEqual(rig.commands.guards, { allowForever: false, allowErase: false });
  });

  it('are receive-only where the link that carries them is', async () => {
    rig.link({ receiveOnly: true });
    link({ over: 'garden' });
    await assert.rejects(send('AH01', 'STATUS'), { code: 'receive_only' });
  });
});
