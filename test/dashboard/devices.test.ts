import assert from 'node:assert/strict';
import { changeOf, errorsOf, formOf } from '../../editor-ui/dashboard/device/profile-form.js';
import { filterDevices, sortDevices } from '../../editor-ui/dashboard/pages/devices/selection.js';
import {
  findBroker,
  hostForDevices,
  sampleCommand,
} from '../../editor-ui/dashboard/pages/overview/broker-address.js';

const device = (name, fields = {}): any => ({
  id: `test:${name}`,
  namespace: 'test',
  name,
  reportedName: name,
  tags: [],
  hidden: false,
  position: null,
  lateAt: 10,
  offlineAt: 20,
  ...fields,
});
const names = (devices) => devices.map(({ name }) => name);

describe('choosing devices', () => {
  const devices = [
    device('Хата 10', { tags: ['roof'], lateAt: 1 }),
    device('Хата 9 🏠', { namespace: 'cbor' }),
    device('!00ff', { reportedName: undefined, lateAt: 1, offlineAt: 2 }),
    device('Spare', { hidden: true }),
  ];
  const filter = (fields) =>
    names(filterDevices(devices, { search: '', network: '', status: '', tag: '', hidden: '', ...fields }, 5));

  it('searches for every word, in any script and case', () => {
    assert.deepEqual(filter({ search: 'ROOF хата' }), ['Хата 10']);
    assert.deepEqual(filter({ search: '🏠' }), ['Хата 9 🏠']);
  });

  it('filters by network, status, tag and visibility', () => {
    assert.deepEqual(filter({ network: 'cbor' }), ['Хата 9 🏠']);
    assert.deepEqual(filter({ status: 'offline' }), ['!00ff']);
    assert.deepEqual(filter({ tag: 'roof' }), ['Хата 10']);
    assert.deepEqual(filter({ hidden: 'only' }), ['Spare']);
    assert.deepEqual([filter({}).length, filter({ hidden: 'with' }).length], [3, 4]);
  });

  it('sorts numbers by value and the nameless last, or trouble first', () => {
    assert.deepEqual(names(sortDevices(devices, 'name', 5)), ['Spare', 'Хата 9 🏠', 'Хата 10', '!00ff']);
    assert.deepEqual(names(sortDevices(devices, 'status', 5)), ['!00ff', 'Хата 10', 'Spare', 'Хата 9 🏠']);
  });
});

describe('the profile form', () => {
  const fixed = device('a', { alias: 'Mast', fixedPosition: { lat: 1, lon: 2, altitudeM: 30 } });

  it('sends only what was edited, and null to clear', () => {
    assert.deepEqual(changeOf(fixed, { alias: ' ', tags: 'a, b,, a', periodMinutes: '1.5' }), {
      alias: null,
      tags: ['a', 'b'],
      expectedPeriodS: 90,
    });
    assert.deepEqual(changeOf(fixed, { lat: '0' }), { fixedPosition: { lat: 0, lon: 2, altitudeM: 30 } });
    assert.deepEqual(changeOf(fixed, { fixed: false }), { fixedPosition: null });
  });

  it('names each field that the gateway would refuse', () => {
    assert.deepEqual(errorsOf(formOf(fixed)), {});
    const errors = errorsOf({
      ...formOf(fixed),
      tags: 'x'.repeat(41),
      periodMinutes: '0',
      lat: '91',
      lon: '',
    });
    assert.deepEqual(Object.keys(errors), ['tags', 'periodMinutes', 'lat', 'lon']);
  });
});

describe('the broker in the connection guide', () => {
  const broker = (address) => findBroker([{ address: '/dev/ttyUSB0' }, { address }]);

  it('gives devices a host that they can reach', () => {
    assert.equal(hostForDevices(broker('mqtt://0.0.0.0:1883'), '192.168.1.5'), '192.168.1.5');
    assert.equal(hostForDevices(broker('mqtt://127.0.0.1:1883'), 'localhost'), undefined);
    assert.equal(hostForDevices(broker('mqtts://broker.example'), 'localhost'), 'broker.example');
  });

  it('keeps the scheme, port and path of a WebSocket broker', () => {
    assert.match(
      sampleCommand(broker('wss://broker.example/mqtt')),
      /replay - --broker wss:\/\/broker\.example:443\/mqtt$/,
    );
  });

  it('writes the command for plain and TLS brokers', () => {
    assert.match(sampleCommand(broker('mqtt://[::]:1884')), /-h 127\.0\.0\.1 -p 1884 -t tele\/hello\/v1 /);
    assert.match(
      sampleCommand(broker('mqtts://broker.example')),
      /-L mqtts:\/\/broker\.example:8883\/tele\/hello\/v1 /,
    );
  });
});
