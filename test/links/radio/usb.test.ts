import assert from 'node:assert/strict';
import { mkdirSync, realpathSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { portChoices } from '../../../runtime/links/radio/port-choices.js';
import { listLinuxPorts } from '../../../runtime/links/radio/serial-ports.js';
import { meshcoreRadio } from '../../../runtime/protocols/meshcore/companion/protocol.js';
import { textRadio } from '../../../runtime/protocols/text/protocol.js';
import { SimulatedMeshcoreRadio } from '../../../runtime/simulator/meshcore/radio.js';
import { scratchFolder } from '../../support/environment.js';
import { needsPrograms } from '../../support/programs.js';
import { plugPty, plugRadio } from '../../support/pty.js';
import { note, useRig } from './rig.js';

const CHIP = { vendorId: '10c4', productId: 'ea60' };

describe('a USB radio', () => {
  needsPrograms('socat');
  const rig = useRig();
  let ports;
  beforeEach(() => (ports = new Set()));
  const link = (address, protocol = textRadio) =>
    rig.link(protocol, address, { listPorts: async () => [...ports] });

  /** A pty that the system lists as a USB device. */
  async function plug(serialNumber?, path?, radio?) {
    const pty = await (radio ? plugRadio(radio, path) : plugPty(path));
    const port = { path: realpathSync(pty.path), usb: { ...CHIP, serialNumber } };
    ports.add(port);
    rig.later(pty.unplug);
    return {
      path: pty.path,
      say: (number) => pty.write(`${note(number)}\n`),
      unplug: () => (ports.delete(port), pty.unplug()),
    };
  }

  it('is found again under another name, while a stranger has its old one', async () => {
    const ours = await plug('A1');
    const radio = link(ours.path);
    await radio.connected();
    await ours.unplug();
    await radio.fails(/usb:10c4:ea60:A1 is not plugged in/);
    await plug('B2', ours.path);
    await radio.fails(/is now another device/);
    const again = await plug('A1');
    await radio.connected();
    again.say(1);
    await radio.hears(1);
  });

  it('never takes a twin without a serial number, whether or not a link holds that', async () => {
    const [ours, held] = await Promise.all([plug(), plug(), plug()]);
    const [radio, other] = [link(ours.path), link(held.path)];
    await Promise.all([radio.connected(), other.connected()]);
    await ours.unplug();
    await radio.fails(/is not plugged in, and another radio is on/);
    const again = await plug();
    await radio.connected();
    again.say(1);
    held.say(2);
    await Promise.all([radio.hears(1), other.hears(2)]);
  });

  it("is told from its twin by its own key, when the two come back in each other's place", async () => {
    const [barn, roof] = ['Barn', 'Roof'].map((name) => new SimulatedMeshcoreRadio({ name }));
    const [first, second] = await Promise.all([barn, roof].map((radio) => plug('0001', undefined, radio)));
    const ours = link(first.path, meshcoreRadio);
    await ours.connected();
    const { self } = ours.radio.identity;
    await second.unplug();
    await first.unplug();
    await ours.fails(/0001 is not plugged in: /);
    await plug('0001', first.path, roof);
    await ours.fails(/is now another radio/);
    await plug('0001', second.path, barn);
    await ours.connected();
    assert.equal(ours.radio.identity.self, self);
  });

  it('is opened by its identity, unless that fits several', async () => {
    const [, second] = await Promise.all([plug('A1'), plug('B2')]);
    const vague = link('usb:10C4:EA60');
    await vague.fails(/are all usb:10c4:ea60: give a serial number/);
    await vague.radio.stop();
    const radio = link('usb:10c4:ea60:B2?baud=9600');
    await radio.connected();
    second.say(1);
    await radio.hears(1);
  });
});

describe('the list of serial ports', () => {
  it("reads Linux's device tree, and offers an identity only where it is unique", async () => {
    const root = scratchFolder();
    function add(name, device, files) {
      for (const folder of [`sys/class/tty/${name}`, `sys/devices/${device}`])
        mkdirSync(join(root, folder), { recursive: true });
      if (device) symlinkSync(join(root, 'sys/devices', device), join(root, 'sys/class/tty', name, 'device'));
      for (const [file, text] of Object.entries(files)) writeFileSync(join(root, 'sys', file), `${text}\n`);
    }
    const usb = (hub, attributes) =>
      Object.fromEntries(Object.entries(attributes).map(([name, text]) => [`devices/${hub}/${name}`, text]));
    const bridge = { idVendor: '10c4', idProduct: 'ea60', serial: '0001', product: 'CP2102' };
    add('tty1', '', {});
    add('ttyS0', 'serial8250', { 'class/tty/ttyS0/type': 0 });
    add('ttyAMA0', 'soc/uart', { 'class/tty/ttyAMA0/type': 32 });
    add(
      'ttyACM0',
      '1-1/1-1:1.0',
      usb('1-1', { idVendor: '239a', idProduct: '8029', serial: 'F1', manufacturer: 'RAK', product: '4631' }),
    );
    add('ttyUSB0', '1-2/1-2:1.0/ttyUSB0', usb('1-2', bridge));
    add('ttyUSB1', '1-3/1-3:1.0/ttyUSB1', usb('1-3', bridge));

    const choices = portChoices(await listLinuxPorts(root));
    assert.deepEqual(
      choices.map(({ title, address }) => [title, address.replace(root, '')]),
      [
        ['RAK 4631', 'usb:239a:8029:F1'],
        ['CP2102', '/dev/ttyUSB0'],
        ['CP2102', '/dev/ttyUSB1'],
        [undefined, '/dev/ttyAMA0'],
      ],
    );
  });
});
