import assert from 'node:assert/strict';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { Connection } from '../../../runtime/links/radio/connection.js';
import { TIMING } from '../../../runtime/links/radio/timing.js';
import { serveOverTcp } from '../../../runtime/simulator/radio.js';
import { substituteBle } from '../../support/ble.js';
import { eventually } from '../../support/environment.js';
import { needsPrograms } from '../../support/programs.js';
import { plugRadio } from '../../support/pty.js';
import { altered, MESHES, note, useRig } from './rig.js';

const NOISE = Buffer.from('boot> \x94\x94 rst:0x1 >> \x00\xff\r\n', 'latin1');

/** Each attaches a radio, in the place of an `earlier` one if given. */
const CARRIERS = {
  async 'a pty'(simulated, _protocol, earlier?) {
    const { path, unplug } = await plugRadio(simulated, earlier?.address);
    return { address: path, unplug };
  },
  async TCP(simulated, _protocol, earlier?) {
    const { port, stop } = await serveOverTcp(simulated, earlier?.port);
    let stopped;
    return { address: `tcp://127.0.0.1:${port}`, port, unplug: () => (stopped ??= stop()) };
  },
  async BLE(simulated, protocol) {
    const peripheral = substituteBle().addRadio(simulated, protocol.ble, {
      address: 'c0:ff:ee:00:00:01',
      name: 'Roof radio',
    });
    return { address: 'ble://Roof radio', unplug: () => peripheral.leave() };
  },
};

for (const { protocol, simulate, say, falseStart } of MESHES) {
  describe(`a ${protocol.name} radio`, () => {
    needsPrograms('socat');
    const rig = useRig();

    async function attach(carrier, simulated, earlier?) {
      const attached = await CARRIERS[carrier](simulated, protocol, earlier);
      rig.later(attached.unplug);
      return attached;
    }

    for (const carrier of Object.keys(CARRIERS)) {
      it(`is heard over ${carrier}, and again after a replug in the middle of a frame`, async () => {
        const simulated = simulate();
        let wasCut = carrier === 'BLE';
        const cutting = altered(simulated, (frame) => {
          if (!frame.includes(note(3))) return Buffer.concat([NOISE, frame]);
          wasCut = true;
          return frame.subarray(0, -10);
        });
        const first = await attach(carrier, cutting);
        const link = rig.link(protocol, first.address);
        await link.connected();
        assert.match(link.radio.identity.self, new RegExp(`^${protocol.name}:`));

        [1, 2].forEach((number) => say(simulated, note(number)));
        await link.hears(1, 2);
        if (!wasCut) say(simulated, note(3));
        await eventually(() => assert.ok(wasCut));
        await first.unplug();
        await link.fails(/unplugged|closed the connection|link dropped|Cannot write/);
        await assert.rejects(link.radio.send(Buffer.of(1)), { code: 'link_down' });

        await attach(carrier, cutting, first);
        await link.connected();
        [4, 5].forEach((number) => say(simulated, note(number)));
        await link.hears(1, 2, 4, 5);
        assert.deepEqual(link.faults, []);
        assert.ok(link.frames.every(({ topic }) => topic.startsWith(`radio/${protocol.name}/`)));
      });
    }

    // A pty or a socket may join what was written apart, so the bytes are handed over directly.
    it('is understood a byte at a time, with noise between the frames', async () => {
      const simulated = simulate();
      const [framer, delivered] = [simulated.createFramer(), []];
      let listener, identity;
      const client = simulated.connect(async (message) => {
        await nextTurn();
        for (const byte of Buffer.concat([NOISE, simulated.frame(message)])) listener.data(Buffer.of(byte));
      });
      const transport: any = {
        isStream: true,
        listen: (given) => (listener = given),
        write: async (bytes) => framer.push(bytes).forEach((message) => client.receive(message)),
        close: async () => client.close(),
      };
      const connection = new Connection(transport, protocol, { ...TIMING, wakeMs: 1 }, {
        deliver: async (_topic, payload) => void delivered.push(payload),
        ready: (given) => (identity = given),
        ended: () => {},
      } as any);
      rig.later(() => connection.end('Done'));
      connection.start();
      await eventually(() => assert.ok(identity));
      [1, 2, 3].forEach((number) => say(simulated, note(number)));
      await eventually(() => assert.deepEqual(delivered.join().match(/note \d;/g), [1, 2, 3].map(note)));
    });

    it('gives up a false start after a pause, and yields the frame that it hid', async () => {
      const simulated = simulate();
      const hiding = altered(simulated, (frame) =>
        frame.includes(note(1)) ? Buffer.concat([falseStart, frame]) : frame,
      );
      const link = rig.link(protocol, (await attach('TCP', hiding)).address, {
        timing: { flushAfterMs: 20 },
      });
      await link.connected();
      say(simulated, note(1));
      await link.hears(1);
      assert.deepEqual(link.causes, []);
    });

    it('is probed while the mesh is quiet, and stays connected', async () => {
      let answers = 0;
      const counting = altered(simulate(), (frame) => (answers++, frame));
      const link = rig.link(protocol, (await attach('TCP', counting)).address, {
        timing: { probeAfterMs: 5 },
      });
      await link.connected();
      const before = answers;
      await eventually(() => assert.ok(answers > before + 10));
      assert.deepEqual(link.causes, []);
    });

    it('is reconnected when a probe brings only log text', async () => {
      let isHung = false;
      const hanging = altered(simulate(), (frame) => (isHung ? NOISE : frame));
      const timing = { probeAfterMs: 200, probeAnswerMs: 50 };
      const link = rig.link(protocol, (await attach('TCP', hanging)).address, { timing });
      link.radio.once('status', () => {
        isHung = true;
        link.radio.once('status', () => (isHung = false));
      });
      await link.fails(/stopped answering/);
      await link.connected();
    });
  });
}
