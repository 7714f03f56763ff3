import assert from 'node:assert/strict';
import { MeshtasticDecoder } from '../../../runtime/protocols/meshtastic/decoder.js';
import { admitted, begin, BROKER } from './commanding.js';
import { EVERYONE, keyPair, openDirect, openDownlink, readAs, routing, uplink, write } from './official.js';
import { json, read, refusedAs } from './support.js';

const [DEVICE, NODE] = ['!a1b2c3d4', 0xa1b2c3d4];
const FARM_KEY = Buffer.alloc(32, 5);
const HELLO = { portnum: 1, payload: Buffer.from('hello') };
const TEXT = { text: 'Привіт' };
const textIn = ({ payload }) => Buffer.from(payload).toString();

function listening(options = {}, ...frames) {
  const decoder = new MeshtasticDecoder({ installation: 'one', ...options });
  for (const frame of frames.length > 0 ? frames : [uplink({ from: NODE }, HELLO)]) read(frame, decoder);
  return decoder;
}
const framesOf = (decoder, entity, name, params?) => begin(decoder, BROKER, entity, name, params).frames();

describe('Meshtastic: protobuf downlink', () => {
  it('encrypts for the channel, under the root that was heard', () => {
    const decoder = listening({ channels: [`Farm=${FARM_KEY.toString('base64')}`] });
    const exchange = begin(decoder, BROKER, '*', 'send_text', { ...TEXT, channel: 'Farm' });
    const [frame] = exchange.frames();
    const { packet, data } = openDownlink(frame, FARM_KEY);
    assert.match(frame.topic, /^msh\/EU_868\/2\/e\/Farm\/![0-9a-f]{8}$/);
    assert.deepEqual([packet.to, textIn(data), exchange.unanswered], [EVERYONE, TEXT.text, true]);
    assert.deepEqual(read(frame, decoder).observations, []);
  });

  it('sends every other command in a form that the official library reads', () => {
    const place = { lat: 1, lon: 2 };
    for (const [name, params, port, schema] of [
      ['send_position', place, 3, 'Position'],
      ['send_waypoint', { ...place, name: 'a' }, 8, 'Waypoint'],
      ['send_data', { hex: '0801' }, 256, 'Paxcount'],
      ['request_position', {}, 3, 'Position'],
      ['request_telemetry', {}, 67, 'Telemetry'],
      ['request_node_info', {}, 4, 'User'],
      ['traceroute', {}, 70, 'RouteDiscovery'],
    ] as const) {
      const { packet, data } = openDownlink(framesOf(listening(), DEVICE, name, params)[0]);
      assert.deepEqual(
        [packet.to, packet.wantAck, data.portnum, data.wantResponse],
        [NODE, true, port, !name.startsWith('send')],
      );
      assert.equal(readAs(schema, data.payload).longName, schema === 'User' ? 'Fieldstation' : undefined);
    }
  });

  it('follows the device to its root and channel, unless a root is set', () => {
    const heard = [
      uplink({ from: NODE }, HELLO, { root: '/a/b', channel: 'ShortFast' }),
      uplink({ from: 9 }, HELLO),
    ];
    const topicWith = (options) => framesOf(listening(options, ...heard), DEVICE, 'traceroute')[0].topic;
    assert.match(topicWith({}), /^\/a\/b\/2\/e\/ShortFast\//);
    assert.match(topicWith({ root: 'mine' }), /^mine\/2\/e\/ShortFast\//);
    assert.throws(
      () => admitted(new MeshtasticDecoder(), BROKER, '*', 'send_text', TEXT),
      refusedAs('no_gateway'),
    );
  });

  it('keeps its node number, which other installations do not share', () => {
    const numberOn = (installation) =>
      openDownlink(framesOf(listening({ installation }), '*', 'send_text', TEXT)[0]).packet.from;
    assert.equal(numberOn('one'), numberOn('one'));
    assert.notEqual(numberOn('one'), numberOn('two'));
  });

  it('refuses a channel whose key it would have to guess', () => {
    const lure = uplink({ from: NODE }, HELLO, { channel: 'Farm' });
    const decoder = listening({ channels: [FARM_KEY.toString('base64')] }, lure);
    for (const channel of ['Farm', 'LongFast', 'a/#']) {
      assert.throws(
        () => admitted(decoder, BROKER, '*', 'send_text', { ...TEXT, channel }),
        refusedAs('unknown_channel'),
      );
    }
  });

  it('admits what another running node can send, and gives its objection otherwise', () => {
    const { downlink } = listening();
    const onRadio = new MeshtasticDecoder({ otherDownlinks: () => [downlink] });
    assert.equal(admitted(onRadio, BROKER, '*', 'send_text', TEXT).entity, 'meshtastic:*');
    assert.throws(() => admitted(onRadio, BROKER, DEVICE, 'send_text', TEXT), /needs a sender key/);
  });

  it('seals a direct text for its addressee, who is first given our key', () => {
    const [ours, theirs] = [keyPair(), keyPair()];
    const decoder = listening({ senderKey: ours.secret.toString('base64') });
    assert.throws(() => admitted(decoder, BROKER, DEVICE, 'send_text', TEXT), /ask for its node info/);
    read(
      uplink({ from: NODE }, { portnum: 4, payload: write('User', { publicKey: theirs.publicKey }) }),
      decoder,
    );

    const [introduction, text] = framesOf(decoder, DEVICE, 'send_text', TEXT).map((frame) =>
      openDownlink(frame),
    );
    const { publicKey } = readAs('User', introduction.data.payload);
    assert.deepEqual(Buffer.from(publicKey), ours.publicKey);
    assert.deepEqual([text.channelId, text.packet.channel], ['PKI', 0]);
    assert.notEqual(text.packet.id, introduction.packet.id);
    assert.equal(textIn(openDirect(theirs, publicKey, text.packet)), TEXT.text);

    const next = begin(decoder, BROKER, DEVICE, 'send_text', TEXT);
    const frames = next.frames();
    assert.equal(frames.length, 1);
    assert.deepEqual(next.frames(), frames);
    const { from, id } = openDownlink(frames[0]).packet;
    const keyUnknown = read(uplink({ from: NODE, to: from }, routing(id, 35)), decoder);
    assert.equal(next.hear(keyUnknown.decoded, []).retry, true);
    assert.equal(next.frames().length, 2);
  });
});

describe('Meshtastic: JSON downlink', () => {
  const asJson = (options = {}) =>
    listening({ downlink: 'json', ...options }, json('text', { text: 'hello' }));
  const requestIn = ([{ topic, payload }]) => [topic, JSON.parse(payload)];

  it('has the gateway send a text or a position as itself', () => {
    assert.deepEqual(requestIn(framesOf(asJson(), DEVICE, 'send_text', TEXT)), [
      'msh/2/json/mqtt/',
      { from: 0xbeef, to: NODE, type: 'sendtext', payload: TEXT.text },
    ]);
    assert.deepEqual(
      requestIn(framesOf(asJson({ gateway: '!00000abc' }), '*', 'send_position', { lat: 1, lon: -2 }))[1],
      {
        from: 0xabc,
        to: EVERYONE,
        type: 'sendposition',
        payload: { latitude_i: 1e7, longitude_i: -2e7 },
      },
    );
  });

  it("names a channel by the number that this gateway's own JSON gave it", () => {
    const onCrew = (sender, channel) => {
      const frame = json('text', { text: 'a' }, { channel: 'Crew', sender });
      const payload = Buffer.from(JSON.stringify({ ...JSON.parse(String(frame.payload)), channel }));
      return { topic: `msh/2/json/Crew/${sender}`, payload };
    };
    const heard = [onCrew('!00000abc', 5), onCrew('!0000beef', 2), json('text', {}, { sender: '!00000def' })];
    const sentWith = (options) => {
      const decoder = listening({ downlink: 'json', ...options }, ...heard);
      const { from, channel } = requestIn(
        framesOf(decoder, '*', 'send_text', { ...TEXT, channel: 'Crew' }),
      )[1];
      return [from, channel];
    };
    assert.deepEqual(sentWith({}), [0xbeef, 2]);
    assert.deepEqual(sentWith({ gateway: '!00000abc' }), [0xabc, 5]);
    assert.throws(() => sentWith({ gateway: '!00000def' }), /has published no JSON on "Crew"/);
  });

  it('says that it sends as the gateway, once it knows one', () => {
    assert.deepEqual(new MeshtasticDecoder({ downlink: 'json' }).brokerTraits(), { format: 'JSON' });
    assert.deepEqual(asJson().brokerTraits(), { format: 'JSON', self: 'meshtastic:!0000beef' });
  });

  it('refuses what JSON cannot say', () => {
    assert.throws(() => admitted(asJson(), BROKER, DEVICE, 'traceroute'), refusedAs('unsupported'));
    assert.throws(
      () => admitted(asJson(), BROKER, '*', 'send_text', { ...TEXT, channel: 'Crew' }),
      refusedAs('unknown_channel'),
    );
  });

  it("does not take the gateway's report of our text for a new message", () => {
    const decoder = asJson();
    framesOf(decoder, '*', 'send_text', TEXT);
    const report = (text) =>
      read({ ...json('text', { text }, { from: 0xbeef }), time: Date.now() }, decoder).content;
    assert.deepEqual([report(TEXT.text).length, report('another').length], [0, 1]);
  });
});
