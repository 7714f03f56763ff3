import assert from 'node:assert/strict';
import { brokerAddressFor, tryAsDevice } from '../../../runtime/features/provisioning/broker-address.js';
import { EmbeddedBroker } from '../../../runtime/links/mqtt/embedded-broker.js';
import { ExternalBroker } from '../../../runtime/links/mqtt/external-broker.js';
import { startMosquitto } from '../../support/mosquitto.js';
import { needsPrograms } from '../../support/programs.js';

// These brokers are never started: only their settings matter.
const running = (broker) => Object.assign(broker, { status: { state: 'connected' } });
const embedded = (host, rest = {}) =>
  running(new EmbeddedBroker({ host, port: 1883, allowAnonymous: true, ...rest }));
const external = (url) => running(new ExternalBroker({ url, clientId: 'test', protocolVersion: 4 }));

const ipv4 = (address, internal = false) => [{ address, family: 'IPv4' as const, internal }];
const INTERFACES = {
  lo: ipv4('127.0.0.1', true),
  docker0: ipv4('172.17.0.1'),
  usb0: ipv4('169.254.3.4'),
  eth0: ipv4('192.0.2.10'),
};
const addressFor = (settings, interfaces: any = INTERFACES) => brokerAddressFor(settings, { interfaces });

describe('the broker address for a new device', () => {
  it('is one that other machines can reach', () => {
    assert.deepEqual(addressFor({ broker: embedded('0.0.0.0') }), { host: '192.0.2.10', port: 1883 });
    assert.equal(
      addressFor({ broker: embedded('::') }, { ...INTERFACES, wlan0: ipv4('192.0.2.20') }).host,
      '192.0.2.20',
    );
    assert.equal(addressFor({ broker: embedded('192.0.2.30') }).host, '192.0.2.30');
    assert.equal(addressFor({ broker: embedded('0.0.0.0'), mqttHost: 'gateway.test' }).host, 'gateway.test');
    assert.deepEqual(addressFor({ broker: external('mqtt://localhost:1884') }), {
      host: '192.0.2.10',
      port: 1884,
    });
    assert.deepEqual(addressFor({ broker: external('mqtts://b.test'), mqttPort: 1883 }), {
      host: 'b.test',
      port: 1883,
    });
  });

  it('is refused, with the fix, when a device could not use it', () => {
    for (const [settings, code, message] of [
      [{}, 'no_broker', /Choose a broker/],
      [{ broker: new EmbeddedBroker({ host: '0.0.0.0', port: 1883 }) }, 'no_broker', /not connected/],
      [{ broker: embedded('127.0.0.1') }, 'broker_unreachable', /--host 0.0.0.0/],
      [{ broker: embedded('::1'), mqttHost: '192.0.2.10' }, 'broker_unreachable', /--host/],
      [{ broker: embedded('0.0.0.0'), mqttHost: 'localhost' }, 'broker_unreachable', /is itself/],
      [
        { broker: embedded('0.0.0.0', { allowAnonymous: false, password: 'x' }) },
        'broker_needs_login',
        /--mqtt-anonymous/,
      ],
      [{ broker: external('wss://b.test/mqtt') }, 'broker_needs_login', /plain MQTT/],
    ] as any)
      assert.throws(() => addressFor(settings), { code, message });
    assert.throws(
      () => addressFor({ broker: embedded('0.0.0.0') }, { lo: INTERFACES.lo }),
      /no network address/,
    );
  });
});

describe('an external broker for a new device', () => {
  needsPrograms('mosquitto', 'mosquitto_passwd');

  it('is tried as the device would', async () => {
    const [open, closed] = await Promise.all([
      startMosquitto(),
      startMosquitto({ users: { gateway: 'secret' } }),
    ]);
    const attempt = ({ url, port }) =>
      tryAsDevice({ broker: external(url) } as any, { host: '127.0.0.1', port }, 10_000);
    try {
      await attempt(open);
      await assert.rejects(attempt(closed), { code: 'broker_needs_login' });
    } finally {
      await Promise.all([open.stop(), closed.stop()]);
    }
    await assert.rejects(attempt(open), { code: 'broker_unreachable' });
  });
});
