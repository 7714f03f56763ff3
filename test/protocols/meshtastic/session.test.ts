import assert from 'node:assert/strict';
import fc from 'fast-check';
import { InputError } from '../../../runtime/model/errors.js';
import { MeshtasticDecoder } from '../../../runtime/protocols/meshtastic/decoder.js';
import { FromRadio } from '../../../runtime/protocols/meshtastic/messages/client.js';
import { encode } from '../../../runtime/protocols/meshtastic/protobuf/encode.js';
import { RADIO_SECRETS } from '../../../runtime/simulator/meshtastic/config-dump.js';
import { holds } from '../../support/property.js';
import { messagesOf } from './arbitraries.js';
import { EVERYONE, fromRadio, readAs, uplink, variant, write } from './official.js';
import { connectedSession, recordedSession } from './sessions.js';
import { NOW, read, refusedAs, SENDER } from './support.js';

const RADIO = 'meshtastic:!ba5e0001';
const HOUR = 3_600_000;
const TEXT = { portnum: 1, payload: Buffer.from('hello'), bitfield: 1 };
const HEADER = { from: 0xa1b2c3d4, to: EVERYONE, id: 77, rxRssi: -80, rxSnr: 5, hopStart: 3, hopLimit: 3 };
const packet = (header = {}, data: object = TEXT) =>
  fromRadio('packet', { ...HEADER, ...header, ...variant('decoded', data) });
const observationsIn = (frames) => frames.flatMap(({ observations }) => observations);

/** Through a handshake that the official library encodes. */
function configured(
  channels,
  { lora = { usePreset: true, modemPreset: 4 } as object, early = [] as Buffer[] } = {},
) {
  const recorded = recordedSession();
  recorded.session.start();
  for (const message of [
    ...early,
    fromRadio('myInfo', { myNodeNum: 0xba5e0001 }),
    ...channels.map((settings, index) => fromRadio('channel', { index, settings, role: index ? 2 : 1 })),
    fromRadio('config', variant('lora', lora)),
    fromRadio('configCompleteId', recorded.written[0].value),
  ]) {
    recorded.session.receive(message);
  }
  const hear = (message) => (recorded.session.receive(message), read(recorded.delivered.pop()));
  return { ...recorded, hear };
}
const PUBLIC = { psk: Buffer.of(1) };

describe('Meshtastic: a radio session', () => {
  it('is ready after the dump, with the radio and its channels', () => {
    const channels = [
      { index: 0, name: 'LongFast' },
      { index: 1, name: 'Crew' },
    ];
    assert.deepEqual(connectedSession().identities, [{ self: RADIO, channels }]);
    assert.equal(configured([PUBLIC], { lora: {} }).identities[0].channels[0].name, 'Custom');
  });

  it("asks again, ignores the end of another's dump, and then gives up", () => {
    const { session, pass, written, identities, failures } = recordedSession();
    session.start();
    session.receive(fromRadio('myInfo', { myNodeNum: 5 }));
    session.receive(fromRadio('configCompleteId', 1));
    for (let count = 0; count < 3; count++) pass(8000);
    assert.deepEqual(
      written.map((message) => message.case),
      Array(3).fill('wantConfigId'),
    );
    assert.deepEqual(identities, []);
    assert.match(failures[0], /No Meshtastic radio answers/);
  });

  it('waits for a slow dump as long as it goes on', () => {
    const { session, pass, written } = recordedSession();
    session.start();
    session.receive(fromRadio('myInfo', { myNodeNum: 5 }));
    for (let num = 10; num < 20; num++) {
      pass(7000);
      session.receive(fromRadio('nodeInfo', { num }));
    }
    assert.equal(written.length, 1);
  });

  it('sends heartbeats that trigger no broadcast, and says goodbye', () => {
    const { session, pass, written, timers } = connectedSession();
    pass(300_000);
    pass(300_000);
    session.stop();
    assert.deepEqual(
      written.slice(1).map((message) => [message.case, message.value.nonce]),
      [
        ['heartbeat', 0],
        ['heartbeat', 0],
        ['disconnect', undefined],
      ],
    );
    assert.equal(timers.size, 0);
  });

  it('shakes hands again after a reboot, and hears packets again', () => {
    const { radio, drain, identities } = connectedSession();
    radio.reboot();
    drain();
    radio.say('back');
    assert.equal(identities.length, 2);
    assert.equal(drain()[0].content[0].text, 'back');
  });

  it('gets an answer to its probe, and journals none of it', () => {
    const { session, drain, said, identities } = connectedSession();
    drain();
    session.probe();
    assert.equal(readAs('FromRadio', said.at(-1)).payloadVariant.value, 69420);
    assert.deepEqual([drain(), identities.length], [[], 1]);
  });

  it('lets no key, password, admin packet or proxy message out', () => {
    const { session, said, delivered, identities } = connectedSession();
    const secret = RADIO_SECRETS.channelKey;
    const before = delivered.length;
    session.receive(packet({}, { portnum: 6, payload: secret }));
    session.receive(fromRadio('mqttClientProxyMessage', { topic: 'a', ...variant('data', secret) }));
    session.receive(fromRadio('logRecord', { message: RADIO_SECRETS.wifiPassword }));
    assert.equal(delivered.length, before);
    // Two messages that run together are one to protobuf, and the last wins.
    session.receive(Buffer.concat([fromRadio('channel', { settings: { psk: secret } }), packet()]));
    const out = Buffer.concat([
      ...delivered.map(({ payload }) => payload),
      Buffer.from(JSON.stringify(identities)),
    ]);
    for (const value of Object.values(RADIO_SECRETS)) {
      assert.ok(Buffer.concat(said).includes(value));
      assert.ok(!out.includes(value));
    }
  });

  it("sends only packets, and puts the radio's own name into a request for node info", async () => {
    const { session, written } = connectedSession();
    for (const message of [
      Buffer.of(0xff),
      write('ToRadio', variant('disconnect', true)),
      Buffer.alloc(513),
    ]) {
      await assert.rejects(session.send(message), refusedAs('malformed'));
    }
    await session.send(write('ToRadio', variant('packet', { to: 9, ...variant('decoded', { portnum: 4 }) })));
    assert.equal(readAs('User', written.at(-1).value.payloadVariant.value.payload).longName, 'Base Station');
  });

  it('survives any message, and the decoder refuses or reads whatever it hands on', () => {
    const message = fc.oneof(
      messagesOf(FromRadio).map((fields) => encode(FromRadio, fields)),
      fc.uint8Array().map((bytes) => Buffer.from(bytes)),
    );
    holds(
      fc.property(message, (bytes) => {
        const { session, delivered } = configured([PUBLIC]);
        session.receive(bytes);
        for (const frame of [...delivered, { topic: 'radio/meshtastic/!ba5e0001/public', payload: bytes }]) {
          try {
            read(frame);
          } catch (error) {
            if (!(error instanceof InputError)) throw error;
          }
        }
      }),
    );
  });
});

describe('Meshtastic: what a radio hands over', () => {
  it("takes a packet's channel and privacy from its slot", () => {
    const secret = { name: 'A/#+%2F', psk: Buffer.alloc(16, 9) };
    const sourceOn = (channels, header) => {
      const { channel, private: isPrivate = false } = configured(channels).hear(packet(header)).content[0]
        .source;
      return [channel, isPrivate];
    };
    assert.deepEqual(sourceOn([PUBLIC, secret], {}), ['MediumFast', false]);
    assert.deepEqual(sourceOn([PUBLIC, secret], { channel: 1 }), [secret.name, true]);
    assert.deepEqual(sourceOn([PUBLIC, { name: 'Town' }], { channel: 1 }), ['Town', false]);
    assert.deepEqual(sourceOn([secret, { name: 'Town' }], { channel: 1 }), ['Town', true]);
    assert.deepEqual(sourceOn([{ psk: secret.psk }], {}), ['MediumFast', true]);
    assert.deepEqual(sourceOn([PUBLIC], { pkiEncrypted: true }), ['PKI', true]);
    assert.deepEqual(sourceOn([PUBLIC], { channel: 5 }), [undefined, true]);
  });

  it('names the radio as the receiver, and knows the hops of a packet that has none left', () => {
    const { entity, receiver, rssi, snr, hops } = configured([PUBLIC]).hear(
      packet({ hopLimit: 0 }),
    ).reception;
    assert.deepEqual([entity, receiver, rssi, snr, hops], [SENDER, RADIO, -80, 5, 3]);
  });

  it('keeps the sighting of a packet that the radio could not open', () => {
    const closed = fromRadio('packet', { ...HEADER, ...variant('encrypted', Buffer.alloc(20, 7)) });
    const { skipped, reception } = configured([PUBLIC]).hear(closed);
    assert.deepEqual([skipped.code, reception.source.channel], ['no_key', undefined]);
  });

  it('keeps a packet that came before the handshake was done', () => {
    const { delivered } = configured([PUBLIC], { early: [packet()] });
    assert.equal(read(delivered[0]).content[0].source.channel, 'MediumFast');
  });

  it('makes one fact of a packet that comes by radio and by MQTT', () => {
    const byRadio = configured([PUBLIC]).hear(packet());
    const byMqtt = read(uplink(HEADER, TEXT));
    assert.equal(byRadio.content[0].id, byMqtt.content[0].id);
    assert.notEqual(byRadio.reception.id, byMqtt.reception.id);
  });

  it('gives the identity of the radio, and its node list as history', () => {
    const observations = observationsIn(connectedSession().drain());
    const own = observations.filter(({ entity, kind }) => entity === RADIO && kind === 'identity');
    assert.deepEqual(
      own.map(({ name, firmware, secondHand }) => [name ?? firmware, secondHand]),
      [
        ['Base Station', undefined],
        ['2.7.26.simulated', undefined],
      ],
    );
    const listed = observations.filter(({ entity }) => entity === 'meshtastic:!a1b20002');
    assert.deepEqual(
      listed.map(({ kind }) => kind),
      ['identity', 'position', 'reading'],
    );
    for (const { time, secondHand } of listed) assert.deepEqual([time, secondHand], [NOW - HOUR, true]);
  });

  it('gives the list the same ids on a later day, and leaves out what the site has heard itself', () => {
    const { delivered } = connectedSession();
    const idsAt = (time) =>
      observationsIn(delivered.map((frame) => read({ ...frame, time }))).map(({ id }) => id);
    assert.deepEqual(idsAt(NOW + 48 * HOUR), idsAt(NOW));

    const known: any = { reportedName: 'Newer', lastSeen: NOW - HOUR, position: { time: NOW - HOUR } };
    const decoder = new MeshtasticDecoder({ entityOf: () => known });
    const entities = observationsIn(delivered.map((frame) => read(frame, decoder))).map(
      ({ entity }) => entity,
    );
    assert.deepEqual(new Set(entities), new Set([RADIO]));
  });

  it('takes only names from a list whose clock is wrong', () => {
    for (const lastHeard of [0, 4000, NOW / 1000 + 86_400]) {
      const entry = {
        num: 9,
        lastHeard,
        user: { longName: 'Old' },
        position: { latitudeI: 5 },
        deviceMetrics: { batteryLevel: 3 },
      };
      const { observations } = configured([PUBLIC]).hear(fromRadio('nodeInfo', entry));
      assert.deepEqual(
        observations.map(({ kind, secondHand }) => [kind, secondHand]),
        [['identity', true]],
      );
    }
  });
});
