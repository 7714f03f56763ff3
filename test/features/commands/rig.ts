import { setImmediate as nextTurn } from 'node:timers/promises';
import { runningCommanders } from '../../../runtime/features/commands/catalogue.js';
import { Commands } from '../../../runtime/features/commands/commands.js';
import { Store } from '../../../runtime/store/store.js';
import { scratchFolder } from '../../support/environment.js';
import { quietLog } from '../../support/site.js';
import { Garden } from './garden.js';

/** Call inside `describe`. The service on real SQLite, with clocks that the test moves and links that it plays. */
export function withRig() {
  const clocks = {
    wall: () => 1_800_000_000_000 + rig.now + rig.clockSetBy,
    monotonic: () => rig.now,
    machine: () => Promise.resolve({ boot: rig.boot, uptimeMs: rig.now }),
  };

  async function start() {
    rig.commands = new Commands(rig.store, quietLog, clocks);
    await rig.commands.load();
  }

  const rig: any = {
    /** `carry` stands for the flow. By default it encodes and writes. */
    link({ name = 'shed', spacingMs = undefined, carry = rig.carry, ...traits }: any = {}) {
      const link = { name, protocol: 'garden', kind: 'mqtt', ready: true, receiveOnly: false, ...traits };
      const detach = rig.commands.dispatcher.attach({
        describe: () => link,
        spacingMs,
        feeds: (input) => input === name,
        emit: (command, ref) => void rig.flowing.push(carry(command, ref)),
      });
      return { link, detach };
    },
    async carry(command, ref, write = () => undefined) {
      const { exchanges } = rig.commands;
      for (const { payload } of exchanges.encode(ref, rig.garden, command)) {
        const send = () => {
          write();
          rig.wire.push({ ...JSON.parse(payload), at: rig.now, link: command.link });
        };
        await exchanges.write(ref, send).catch(() => undefined);
      }
    },
    async settle() {
      for (let round = 0; round < 2; round++) {
        rig.commands.dispatcher.advance();
        await rig.commands.table.settled();
        await nextTurn();
        await Promise.all(rig.flowing.splice(0));
      }
    },
    /** Lets time pass, in steps. */
    async pass(ms, stepMs = ms) {
      for (const end = rig.now + ms; rig.now < end; await rig.settle()) rig.now += stepMs;
    },
    async issue(name, rest = {}, user = undefined) {
      const { id } = await rig.commands.issue({ entity: 'garden:bed', name, ...rest }, { via: 'api' }, user);
      await rig.settle();
      return id;
    },
    async say(to, said = {}, frame = {}) {
      const decoded = { valve: 'bed', to, ...said };
      rig.commands.exchanges.hear({ protocol: 'garden', decoded, observations: [], replay: false, ...frame });
      await rig.settle();
    },
    get: (id) => rig.commands.get(id),
    /** Such as `failed: Cancelled by ann`, with `…` while it is open. */
    async state(id) {
      const { status, detail, closedAt } = await rig.get(id);
      return `${status}${closedAt ? '' : '…'}${detail ? `: ${detail}` : ''}`;
    },
    async restart(meanwhile = () => undefined) {
      await rig.commands.stop();
      meanwhile();
      await start();
    },
  };

  beforeEach(async () => {
    Object.assign(rig, { now: 0, clockSetBy: 0, boot: 'first', wire: [], flowing: [], garden: new Garden() });
    runningCommanders.add(rig.garden);
    rig.store = store ??= await Store.open(`${scratchFolder()}/fieldstation.db`, quietLog);
    await store.writer.deleteFrom('commands').execute();
    await store.writer.deleteFrom('documents').execute();
    await start();
  });
  afterEach(async () => {
    runningCommanders.delete(rig.garden);
    await rig.commands.stop();
  });
  let store: Store | undefined;
  after(() => store?.close());
  return rig;
}
