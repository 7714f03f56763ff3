import assert from 'node:assert/strict';
import fc from 'fast-check';
import { readRadioFlags } from '../../../runtime/cli/radio-flag.js';
import { readStartOptions } from '../../../runtime/cli/start-options.js';
import { parseAddress, placeOf } from '../../../runtime/links/radio/address.js';
import { holds } from '../../support/property.js';

describe('radio addresses', () => {
  it('have one spelling', () => {
    for (const [given, place] of [
      [' /dev/ttyUSB0?baud=9600 ', '/dev/ttyUSB0'],
      ['com12', 'COM12'],
      ['USB:10C4:EA60:a0:B1', 'usb:10c4:ea60:a0:B1'],
      ['TCP://Roof.local/', 'tcp://roof.local'],
      ['tcp://[::1]:4403', 'tcp://[::1]:4403'],
      ['ble://C0-FF-EE-00-00-01', 'ble://c0:ff:ee:00:00:01'],
      ['ble://MeshCore-Дах 1', 'ble://MeshCore-Дах 1'],
    ])
      assert.equal(placeOf(parseAddress(given)), place);
    assert.deepEqual(parseAddress('COM3?baud=9600'), { kind: 'serial', path: 'COM3', baudRate: 9600 });
  });

  it('are read back from that spelling, or refused in one line', () => {
    const parts = [
      'tcp://',
      'ble://',
      'usb:',
      '10c4',
      ':',
      '/dev/',
      'COM',
      '3',
      '?baud=',
      '9600',
      '[::1]',
      'x',
      '\n',
    ];
    const texts = fc.array(fc.constantFrom(...parts), { maxLength: 5 }).map((chosen) => chosen.join(''));
    holds(
      fc.property(fc.oneof(texts, fc.string({ unit: 'binary' })), (text) => {
        let place;
        try {
          place = placeOf(parseAddress(text));
        } catch (error) {
          return error.name === 'InputError' && !error.message.includes('\n');
        }
        return placeOf(parseAddress(place)) === place;
      }),
      2000,
    );
  });
});

describe('--radio', () => {
  it('is also a variable, with commas between radios', async () => {
    const { radio } = readStartOptions({}, { FIELDSTATION_RADIO: 'meshtastic:COM3, MeshCore:tcp://roof' });
    const names = (await readRadioFlags(radio)).map(({ name }) => name);
    assert.deepEqual(names, ['meshtastic:COM3', 'meshcore:tcp://roof']);
  });

  it('says what is wrong with a value', async () => {
    for (const [values, message] of [
      [['/dev/ttyUSB0'], /^--radio "\/dev\/ttyUSB0": Begin with the protocol \(meshtastic, meshcore, text\)/],
      [['meshtastic:192.168.1.20'], /An address looks like/],
      [['meshcore:tcp://roof:70000'], /port is from 1 to 65535/],
      [['meshcore:tcp://me:secret@roof'], /^(?!.*secret).*A network address looks like/],
      [['text:COM3?baud=fast'], /only option is its speed/],
      [['text:tcp://roof'], /no usual port/],
      [['text:ble://roof'], /not spoken over Bluetooth/],
      [['text:COM3', 'meshcore:com3'], /COM3 is given twice/],
    ])
      await assert.rejects(readRadioFlags(values as string[]), { name: 'InputError', message });
  });
});
