import assert from 'node:assert/strict';
import { presentOwner } from '../../../runtime/features/schedules/check.js';
import { Type } from '@sinclair/typebox';
import { DAY, HOUR, MINUTE, SECOND } from '../../../runtime/model/time.js';
import { eventually } from '../../support/environment.js';
import { withFlows } from '../../support/flows.js';

const NOON = Date.parse('2026-06-01T12:00Z');
const ADMIN = { username: 'admin', role: 'admin' };
const ANN = { username: 'ann', role: 'operator' };

const type = (name, rest = {}) => ({
  ...{ name, title: name, description: '', targets: ['device'], timeoutMs: HOUR },
  params: Type.Object({ password: Type.Optional(Type.String({ writeOnly: true })) }),
  ...rest,
});

/** `ask` waits for an answer that never comes, and `call` gives up at once. */
const lamps = {
  protocol: 'lamp',
  parse: () => ({}),
  interpret: () => ({ observations: [] }),
  commands: {
    protocol: 'lamp',
    spacingMs: 0,
    types: [
      ...['on', 'off', 'ask'].map((name) => type(name)),
      type('call', { timeoutMs: 1 }),
      type('wipe', { destructive: true }),
      type('rekey', { role: 'admin' }),
    ],
  },
  begin: ({ name }) => ({
    unanswered: name !== 'ask' && name !== 'call',
    frames: () => [{ topic: 'lamp', payload: Buffer.from(name) }],
    hear: () => undefined,
  }),
};

describe('schedules', () => {
  const flows = withFlows();
  let schedules, wall, monotonic;

  const step = (name, rest = {}) => ({ request: { entity: 'lamp:porch', name }, ...rest });
  const save = (settings = {}, user = ADMIN) =>
    schedules.save(
      'it',
      {
        name: 'Porch',
        enabled: true,
        cron: '0 * * * *',
        timeZone: 'UTC',
        steps: [step('on')],
        graceS: 0,
        ...settings,
      },
      user,
    );
  const sent = () => flows.received.map(({ payload }) => String(payload));
  const outcomes = () =>
    schedules
      .runs('it')
      .map(({ outcome }) => outcome)
      .reverse();
  const ended = () =>
    eventually(() => {
      assert.ok(!outcomes().includes('running'));
      return schedules.runs('it')[0];
    });
  const asked = () =>
    eventually(() => {
      assert.equal(sent().at(-1), 'ask');
      return schedules.get('it').lastRun.steps.at(-1).command ?? assert.fail();
    });

  async function pass(ms, { jumpMs = 0 } = {}) {
    wall += ms + jumpMs;
    monotonic += ms;
    await schedules.startDue();
  }

  async function start() {
    const { Schedules } = await import('../../../runtime/features/schedules/schedules.js');
    schedules = new Schedules(flows.site, { wall: () => wall, monotonic: () => monotonic });
    await schedules.load();
  }

  async function restartAfter(downMs) {
    await schedules.stop();
    wall += downMs;
    await start();
    await pass(30 * SECOND);
  }

  beforeEach(async () => {
    const { registerProtocolNode } = await import('../../../nodes/shared/protocol-node.js');
    await flows.load(
      [
        { id: 'commands', type: 'field-commands', protocol: 'lamp', via: 'broker', wires: [['lamps']] },
        { id: 'lamps', type: 'lamps', wires: [[], ['mqtt', 'out']] },
        { id: 'mqtt', type: 'field-mqtt-out' },
      ],
      { extraNodes: [(RED) => registerProtocolNode(RED, { type: 'lamps', createDecoder: () => lamps })] },
    );
    await eventually(() => assert.ok(flows.site.commands.links()[0].ready));
    [wall, monotonic] = [NOON, 0];
    await start();
  });
  afterEach(() => schedules.stop());

  it('sends at its time, once, and says who did', async () => {
    await save();
    await pass(HOUR - 1);
    assert.deepEqual(outcomes(), []);
    await pass(1);
    const run = await ended();
    await pass(40 * SECOND);
    assert.deepEqual([sent(), outcomes(), run.dueAt], [['on'], ['done'], NOON + HOUR]);
    assert.equal(schedules.get('it').nextRunAt, NOON + 2 * HOUR);
    const { issuer } = await flows.site.commands.get(run.steps[0].command);
    assert.deepEqual(issuer, { via: 'schedule', user: 'admin', from: 'Porch' });
  });

  it('takes each step after the one before has closed and paused, and stops at a failure unless told to go on', async () => {
    await save({
      steps: [step('ask', { continueOnFailure: true, pauseS: 0.1 }), step('on'), step('call'), step('off')],
    });
    schedules.runNow('it', ADMIN);
    const id = await asked();
    assert.deepEqual(sent(), ['ask']);
    const cancelled = await flows.site.commands.cancel(id, 'ann');
    const { outcome, steps, detail } = await ended();
    assert.deepEqual(sent(), ['ask', 'on', 'call']);
    assert.deepEqual(
      [outcome, ...steps.map(({ status }) => status)],
      ['failed', 'failed', 'sent', 'timeout'],
    );
    assert.match(detail, /^Step 1: Cancelled by ann/);
    assert.ok((await flows.site.commands.get(steps[1].command)).issuedAt - cancelled.closedAt >= 95);
  });

  it('never overlaps a run, and keeps that run in its bounded log', async () => {
    await save({ steps: [step('ask')] });
    await pass(HOUR);
    await asked();
    for (let hours = 0; hours < 35; hours++) await pass(HOUR);
    assert.throws(() => schedules.runNow('it', ADMIN), { code: 'conflict' });
    assert.deepEqual(outcomes(), ['running', ...Array(29).fill('overlapped')]);
    assert.deepEqual(sent(), ['ask']);
  });

  it('skips what it missed while down, however narrowly', async () => {
    await save();
    await restartAfter(3 * HOUR + 5 * SECOND);
    assert.deepEqual([outcomes(), schedules.runs('it')[0].dueAt], [['missed'], NOON + HOUR]);
  });

  it('makes up only the latest missed run, and only within its grace', async () => {
    await save({ graceS: 1200 });
    await restartAfter(3 * HOUR + 10 * MINUTE);
    const { trigger, dueAt } = await ended();
    assert.deepEqual([trigger, dueAt], ['catch-up', NOON + 3 * HOUR]);
    await restartAfter(MINUTE);
    await restartAfter(HOUR + 10 * MINUTE);
    assert.deepEqual([sent(), outcomes()], [['on'], ['missed', 'done', 'missed']]);
  });

  it('never makes up a destructive command, even one that became so after saving', async () => {
    const steps = [step('on'), step('wipe')];
    await assert.rejects(save({ graceS: 1200, steps }), /wipe is destructive/);
    await save({ graceS: 1200 });
    await schedules.put({ ...schedules.get('it'), steps });
    await restartAfter(HOUR + MINUTE);
    assert.match((await ended()).detail, /wipe is destructive/);
    assert.deepEqual(sent(), []);
  });

  it('makes no storm of a clock that jumps ahead, again and again', async () => {
    await save({ cron: '* * * * *', graceS: 3600 });
    await pass(30 * SECOND, { jumpMs: 300 * DAY });
    await ended();
    for (let jumps = 0; jumps < 5; jumps++) await pass(SECOND, { jumpMs: HOUR });
    assert.deepEqual([sent(), outcomes()], [['on'], ['missed', 'done']]);
  });

  it('repeats nothing when the clock goes back, nor when it returns from 1970', async () => {
    await save({ graceS: 3600 });
    await pass(HOUR);
    await ended();
    await pass(MINUTE, { jumpMs: -11 * MINUTE });
    await pass(10 * MINUTE);
    await restartAfter(-wall);
    await pass(MINUTE, { jumpMs: NOON + HOUR });
    assert.deepEqual([sent(), outcomes()], [['on'], ['done']]);
    assert.equal(schedules.get('it').nextRunAt, NOON + 2 * HOUR);
  });

  it('does not wait for a wrong clock that was years ahead', async () => {
    await save();
    await pass(30 * MINUTE, { jumpMs: 3000 * DAY });
    await pass(SECOND, { jumpMs: -3000 * DAY });
    assert.equal(schedules.get('it').nextRunAt, NOON + HOUR);
  });

  it('records a chain that a stop or a crash has cut, and does not resume it', async () => {
    await save({ steps: [step('ask'), step('off')] });
    await pass(HOUR);
    const id = await asked();
    const crashed = schedules;
    await eventually(async () => {
      await start();
      await schedules.stop();
      assert.deepEqual([outcomes(), schedules.runs('it')[0].steps[0]?.command], [['interrupted'], id]);
    });
    schedules = crashed;
    await restartAfter(SECOND);
    await flows.site.commands.cancel(id, 'ann');
    assert.deepEqual([sent(), outcomes()], [['ask'], ['interrupted']]);
  });

  it('stops a chain when switched off, and makes up nothing when switched on', async () => {
    await save({ steps: [step('on', { pauseS: 3600 }), step('off')], graceS: 3600 });
    await pass(HOUR);
    await eventually(() => assert.equal(schedules.runs('it')[0].steps[0].status, 'sent'));
    await schedules.setEnabled('it', false, ADMIN);
    await ended();
    await pass(HOUR + 5 * MINUTE);
    assert.equal(schedules.get('it').nextRunAt, null);
    await schedules.setEnabled('it', true, ADMIN);
    await pass(MINUTE);
    assert.deepEqual([sent(), outcomes()], [['on'], ['stopped']]);
  });

  it('refuses a bad step or a secret on saving', async () => {
    await assert.rejects(save({ steps: [step('on'), step('dance')] }), /Step 2: lamp has no command "dance"/);
    const request = { ...step('on').request, params: { password: 'hunter2' } };
    await assert.rejects(save({ steps: [{ request }] }), {
      message: /^(?!.*hunter2).*params\.password.*protocol's node/,
    });
    assert.deepEqual(schedules.all(), []);
  });

  it("gives nobody more than their role, and runs with no more than its owner's present one", async () => {
    const { accounts } = flows.site;
    const steps = [step('rekey')];
    await assert.rejects(save({ steps }, ANN), { code: 'forbidden' });
    await save({ steps }, { ...ANN, role: 'admin' });
    assert.throws(() => schedules.runNow('it', ANN), { code: 'forbidden' });

    await pass(HOUR);
    assert.match((await ended()).detail, /ann, is no longer a user/);
    await accounts.create({ ...ANN, password: 'a-long-password' });
    await pass(HOUR);
    assert.match((await ended()).detail, /rekey needs the admin role/);
    await schedules.setEnabled('it', false, ANN);
    await assert.rejects(schedules.setEnabled('it', true, ANN), { code: 'forbidden' });
    assert.deepEqual(sent(), []);
  });

  it("runs for a script's token until that is revoked", async () => {
    const { tokens } = flows.site;
    const { token } = await tokens.create({ kind: 'script', name: 'Setup', role: 'admin' });
    await save({ steps: [step('rekey')] }, await tokens.userOf(token));
    assert.equal((await presentOwner(flows.site, schedules.get('it').owner)).role, 'admin');
    await tokens.revoke('script', 'Setup');
    await pass(HOUR);
    assert.match((await ended()).detail, /token Setup, is no longer a user/);
  });
});
