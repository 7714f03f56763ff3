import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { commandDevice } from '../../runtime/bridges/cloud/device-command.js';
import { LineFramer } from '../../runtime/protocols/text/line-framer.js';
import { SimulatedDetector } from '../../runtime/simulator/antihunter/detector.js';
import { eventually } from '../support/environment.js';
import { withFlows } from '../support/flows.js';
import { plugPty } from '../support/pty.js';

const ADMIN = { username: 'admin', role: 'admin' };
const entity = 'antihunter:AH01';
const ERASE = { entity, name: 'ERASE_FORCE', params: { confirm: 'AH01' } };
const ENDLESS = { entity, name: 'DRONE_START', params: { forever: true } };
const GUARDED = /The site does not allow/;

describe('commands to a detector, through flows', () => {
  const flows = withFlows();
  let pty, detector, written: string[];

  const PATH = [
    { id: 'in', type: 'field-radio-in', wires: [['antihunter']] },
    {
      id: 'commands',
      type: 'field-commands',
      protocol: 'antihunter',
      via: 'radio',
      spacingS: 0,
      wires: [['edit']],
    },
    {
      id: 'edit',
      type: 'function',
      outputs: 1,
      wires: [['antihunter']],
      func: 'if (msg.payload.params.seconds === 7) msg.payload.params.forever = true; return msg',
    },
    { id: 'antihunter', type: 'field-antihunter', wires: [['store'], ['write']] },
    { id: 'store', type: 'field-store', wires: [['out']] },
    { id: 'write', type: 'field-radio-out' },
    { id: 'send', type: 'field-send', wires: [[], []] },
    { id: 'texts', type: 'field-commands', protocol: 'meshtastic', wires: [['mesh']] },
    { id: 'mesh', type: 'field-meshtastic', root: 'msh', wires: [[], []] },
  ];

  const issue = (request) => flows.site.commands.issue(structuredClone(request), { via: 'api' }, ADMIN);
  const outcomeOf = async (request) => flows.site.commands.closed((await issue(request)).id);
  const schedule = (...requests) =>
    flows.site.schedules.save(
      'it',
      {
        name: 'It',
        enabled: false,
        cron: '0 0 1 1 *',
        timeZone: 'UTC',
        graceS: 0,
        steps: requests.map((request) => ({ request })),
      },
      ADMIN,
    );
  async function run() {
    await flows.site.schedules.runNow('it', ADMIN);
    await eventually(() => assert.notEqual(flows.site.schedules.get('it').lastRun.outcome, 'running'));
    return flows.site.schedules.get('it').lastRun;
  }

  beforeEach(async () => {
    const framer = new LineFramer();
    written = [];
    detector = new SimulatedDetector({ id: 'AH01', at: [0, 0] }, { devices: [], drones: [] }, Date.now());
    pty = await plugPty(undefined, (bytes) => {
      for (const line of framer.push(bytes).map(String)) {
        written.push(line);
        detector.hear(line, Date.now());
        pty.write(`[MESH RX] ${line}\r\n`);
        for (const said of detector.linesAt(Date.now())) pty.write(`[MESH TX] ${said}\r\n`);
      }
    });
    const radio = { id: 'radio', type: 'field-radio', mode: 'own', protocol: 'text', address: pty.path };
    await flows.load([
      { ...radio, x: undefined, y: undefined },
      ...PATH.map((node) => ({ radio: 'radio', ...node })),
    ]);
    await eventually(() =>
      assert.deepEqual(
        flows.site.commands.links().map(({ ready }) => ready),
        [true, true],
      ),
    );
  });
  afterEach(() => pty.unplug());

  // One more line would have to wait for the detector's quota.
  it('run as a chain, and erase with no token or key left on the disk', async () => {
    await schedule(ENDLESS, { entity, name: 'STOP' }, ENDLESS, {
      entity,
      name: 'SCAN_START',
    });
    const { steps, detail } = await run();
    assert.deepEqual(
      steps.map(({ status }) => status),
      ['confirmed', 'confirmed', 'confirmed', 'failed'],
    );
    assert.match(detail, /^Step 4: BUSY/);

    await flows.site.commands.setGuards({ allowForever: true, allowErase: true });
    await assert.rejects(schedule(ERASE), /cannot be scheduled/);
    const keyed = (name, key) => outcomeOf({ entity, name, params: { confirm: 'AH01', key } });
    assert.equal((await keyed('CONFIG_ERASE_PSK', 'example-key')).status, 'confirmed');
    assert.match((await keyed('ERASE_FORCE', 'wrong-key')).detail, /^DENIED/);
    assert.equal((await keyed('ERASE_FORCE', 'example-key')).results[0].detail, 'Erased');

    const credential = /[0-9a-f]{64}$/.exec(written.at(-1)!)![0];
    await flows.stop();
    const files = readdirSync(flows.folder, { recursive: true, withFileTypes: true }).filter((one) =>
      one.isFile(),
    );
    const disk = files.map((file) => readFileSync(join(file.parentPath, file.name), 'latin1')).join();
    assert.match(disk, /ERASE_TOKEN:/);
    assert.doesNotMatch(disk, new RegExp(`example-key|${credential}|AH_(?!0{8})[0-9A-F]{8}_`));
  });

  it('meet the guards on every path', async () => {
    const { commands } = flows.site;
    await schedule(ENDLESS);
    await commands.setGuards({ allowForever: false, allowErase: false });
    const text = (text) => ({ entity: 'meshtastic:*', name: 'send_text', params: { text } });
    const refusalAt = async (node, payload) => {
      flows.send(node, { topic: 'command/any', payload: structuredClone(payload) });
      await eventually(() => assert.equal(flows.caught.length, 1));
      return flows.caught.pop().error.message;
    };

    const fromCloud = ({ name, params }) =>
      commandDevice(
        {
          site: flows.site,
          issuer: { via: 'cloud' },
          permissions: { allowDestructive: true } as any,
          patienceMs: 1,
        },
        entity,
        { action: name, ...params },
      );
    await outcomeOf({ entity, name: 'STATUS' });
    await eventually(() => assert.ok(flows.site.store.entities.get(entity)));

    for (const request of [ERASE, ENDLESS]) {
      await assert.rejects(fromCloud(request), GUARDED);
      await assert.rejects(issue(request), GUARDED);
      await assert.rejects(schedule(request), GUARDED);
      assert.match(await refusalAt('send', request), GUARDED);
      assert.match(await refusalAt('antihunter', request), GUARDED);
    }
    await assert.rejects(run(), GUARDED);
    await assert.rejects(issue(text('@ALL DR:60:FOREVER')), GUARDED);
    await assert.rejects(issue(text('@AH01 EF:x')), /could take this text for ERASE_FORCE/);
    assert.match(await refusalAt('mesh', text('FACTORY_RESET:FULL:x')), /could take this text/);
    assert.match((await outcomeOf({ ...ENDLESS, params: { seconds: 7 } })).detail, GUARDED);

    await outcomeOf({ entity, name: 'HB_ON' });
    assert.deepEqual(written, ['@AH01 STATUS', '@AH01 HB_ON']);
  });
});
