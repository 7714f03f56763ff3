import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { SerialPort } from 'serialport';
import { explainSerial } from '../../../runtime/links/radio/serial.js';
import { explainTcp } from '../../../runtime/links/radio/tcp.js';
import { meshcoreRadio } from '../../../runtime/protocols/meshcore/companion/protocol.js';
import { textRadio } from '../../../runtime/protocols/text/protocol.js';
import { eventually, freePort, scratchFolder } from '../../support/environment.js';
import { needsPrograms } from '../../support/programs.js';
import { plugPty } from '../../support/pty.js';
import { note, useRig } from './rig.js';

const boom = () => {
  throw new Error('boom');
};

/** The text protocol, with some of its session replaced. */
const textWith = (changes) => ({
  ...textRadio,
  createSession: (port) => ({ ...textRadio.createSession(port), ...changes(port) }),
});

describe('a radio link in trouble', () => {
  needsPrograms('socat');
  const rig = useRig();

  async function pty(path?) {
    const plugged = await plugPty(path);
    rig.later(plugged.unplug);
    return plugged;
  }

  it('explains a missing port, and opens it when it appears', async () => {
    const path = join(scratchFolder(), 'ttyUSB0');
    const link = rig.link(textRadio, path);
    await link.fails(/ttyUSB0 does not exist: plug the radio in/);
    await pty(path);
    await link.connected();
    assert.equal(link.causes.length, 1);
  });

  it('explains a busy port, and opens it when it is free', async () => {
    const { path } = await pty();
    const other = await SerialPort.binding.open({ path, baudRate: 9600 });
    const link = rig.link(textRadio, path);
    await link.fails(/is busy: close the program/);
    await other.close();
    await link.connected();
  });

  it('explains a file that is no port, and a refused connection', async () => {
    const path = join(scratchFolder(), 'notes.txt');
    writeFileSync(path, '');
    await rig.link(textRadio, path).fails(/is not a serial port/);
    await rig
      .link(textRadio, `tcp://127.0.0.1:${await freePort()}`)
      .fails(/refused port \d+: check the port/);
  });

  // Root may open any port, and a look-up would leave this machine.
  it("explains a forbidden port and an unknown host from the system's errors", () => {
    const denied = new Error('Error: Permission denied, cannot open /dev/ttyUSB0');
    assert.match(explainSerial(denied, '/dev/ttyUSB0'), /No permission.*dialout/);
    assert.match(explainSerial(new Error('Opening COM3: Access denied'), 'COM3'), /busy/);
    const unknown = Object.assign(new Error('getaddrinfo'), { code: 'ENOTFOUND' });
    assert.match(explainTcp(unknown, 'roof.local', 4403), /roof.local cannot be resolved.*IP address/);
  });

  it('does not take a device from another link that spells it differently', async () => {
    const { address, sockets } = await rig.server();
    await rig.link(textRadio, address).connected();
    const usualPort = { ...textRadio, tcpPort: Number(address.split(':').at(-1)) };
    await rig.link(usualPort, 'tcp://127.0.0.1').fails(/in use by another radio of this gateway/);
    assert.equal(sockets.length, 1);
  });

  it('tells a mute device from one that speaks another protocol', async () => {
    const timing = { handshakeMs: 60 };
    await rig
      .link(meshcoreRadio, (await pty()).path, { timing })
      .fails(/No meshcore radio answers.*baud rate/);
    const talker = await rig.server((socket) => socket.on('data', () => socket.write('$GPGGA,,,\r\n')));
    await rig.link(meshcoreRadio, talker.address, { timing }).fails(/It talks, but not as a meshcore radio/);
  });

  it('pauses ever longer while connections do not last', async () => {
    const times = [];
    const { address } = await rig.server((socket) => (times.push(performance.now()), socket.destroy()));
    rig.link(textRadio, address, { timing: { retry: { firstMs: 20, maxMs: 1000 } } });
    await eventually(() => assert.ok(times.length >= 5));
    assert.ok(times[4] - times[3] >= 0.75 * 160);
  });

  it('reopens a silent link whose protocol has no probe', async () => {
    const { address, sockets } = await rig.server();
    rig.link(textRadio, address, { timing: { reopenAfterMs: 20 } });
    await eventually(() => assert.ok(sockets.length > 1));
  });

  it('goes on after a session or a framer throws on one message', async () => {
    const { address, sockets } = await rig.server();
    const protocol = {
      ...textWith((port) => ({
        receive: (line) => (line.includes('bad') ? boom() : port.deliver('radio/text', line)),
      })),
      createFramer() {
        const framer = textRadio.createFramer();
        return { push: (bytes) => (bytes.includes('worse') ? boom() : framer.push(bytes)), flush: () => [] };
      },
    };
    const link = rig.link(protocol, address);
    await eventually(() => sockets[0].write(`bad\n${note(1)}\n`));
    await link.hears(1);
    sockets[0].write('worse\n');
    await eventually(() => assert.equal(link.faults.length, 2));
    sockets[0].write(`${note(2)}\n`);
    await link.hears(1, 2);
    assert.deepEqual(link.causes, []);
  });

  for (const [when, changes] of Object.entries({
    starting: () => ({ start: boom, stop: boom }),
    'in a timer': (port) => ({ start: () => port.after(1, boom) }),
    probing: () => ({ probe: boom }),
  })) {
    it(`connects afresh after a session throws ${when}`, async () => {
      const { address, sockets } = await rig.server();
      await rig
        .link(textWith(changes), address, { timing: { probeAfterMs: 1 } })
        .fails(/session failed: boom/);
      await eventually(() => assert.ok(sockets.length > 1));
    });
  }

  it('bounds what waits for a radio that takes nothing, and fails it all in the end', async () => {
    const link = rig.link(textRadio, (await rig.server((socket) => socket.pause())).address, {
      timing: { writeMs: 100, goodbyeMs: 1 },
    });
    await link.connected();
    const codes = new Set();
    const flood = () => link.radio.send(Buffer.alloc(4000, 'x')).catch(({ code }) => codes.add(code));
    while (link.causes.length === 0) await Promise.all(Array.from({ length: 300 }, flood));
    assert.deepEqual([...codes], ['rate_limited', 'link_down']);
    assert.match(link.causes[0], /stopped taking data/);
  });

  it('stops reading while the journal is behind, and loses nothing', async () => {
    const { address, sockets } = await rig.server();
    const link = rig.link(textRadio, address);
    let commit;
    const committed = new Promise<void>((resolve) => (commit = resolve));
    link.radio.subscribe(() => committed);
    await eventually(() => sockets[0].write(`${'x'.repeat(199)}\n`.repeat(10_000)));
    await eventually(() => assert.ok(link.frames.length >= 1000));
    assert.ok(link.frames.length < 2000);
    commit();
    await eventually(() => assert.equal(link.frames.length, 10_000));
  });

  it('writes its goodbye when stopped, and nothing while it is receive-only', async () => {
    let written = '';
    const { address } = await rig.server((socket) => socket.on('data', (bytes) => (written += bytes)));
    const link = rig.link(
      textWith((port) => ({ stop: () => port.write(Buffer.from('bye')) })),
      address,
    );
    await link.connected();
    const allow = link.radio.forbidSending();
    await assert.rejects(link.radio.send(Buffer.from('one')), { code: 'receive_only' });
    allow();
    await link.radio.send(Buffer.from('two'));
    await link.radio.stop();
    await eventually(() => assert.equal(written, 'two\nbye\n'));
  });
});
