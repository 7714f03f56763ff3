import assert from 'node:assert/strict';
import { SimulatedContact } from '../../../runtime/simulator/meshcore/contact.js';
import { bytes, littleEndian } from '../../../runtime/simulator/meshcore/wire.js';
import { connect, CREW_KEY, hex, idOf, PIN, simulatedRadio } from './support.js';

const texts = (rig) => rig.observed('message').map(({ text }) => text);

describe('A MeshCore session', () => {
  let radio, hill, marta;
  beforeEach(() => ({ radio, hill, marta } = simulatedRadio()));

  it('greets, sets the clock, and reads contacts and channels before messages', async () => {
    const rig = await connect(radio).start();
    assert.deepEqual(rig.codes(), [22, 1, 6, 4, ...Array(8).fill(31), 10, 20]);
    assert.ok(Math.abs(rig.written[2].readUInt32LE(1) - Date.now() / 1000) < 60);
    const channels = ['Public', 'Crew/1 + #2', '#test'].map((name, index) => ({ index, name }));
    assert.deepEqual(rig.identity, { self: idOf(radio), channels });
    const own = rig.observed('identity').filter(({ entity }) => entity === idOf(radio));
    assert.deepEqual([own[0].model, own[0].firmware, own[1].name], ['Heltec V3', 'v1.17.1', 'Base']);
  });

  it('gets ready with old firmware that refuses the query, the clock and channels', async () => {
    const old = {
      connect(send) {
        const end = radio.connect(send);
        return {
          receive: (request) => ([22, 6, 31].includes(request[0]) ? send(hex('0101')) : end.receive(request)),
        };
      },
    };
    radio.hearChannelText(0, 'Marta', 'hi');
    const rig = await connect(old).start();
    const [{ text, source }] = rig.observed('message');
    assert.deepEqual([text, source.channel, source.private], ['Marta: hi', 'Channel 0', true]);
  });

  it('greets again a radio that was still booting', async () => {
    const rig = Object.assign(connect(radio), { deaf: true });
    rig.session.start();
    rig.deaf = false;
    await rig.pass(5000);
    assert.deepEqual([rig.codes().slice(0, 3), rig.failures], [[22, 22, 1], []]);
    assert.ok(rig.identity);
  });

  it('keeps one request in flight, and ends the connection 5 s after one that got no reply', async () => {
    const rig = await connect(radio).start();
    Object.assign(rig, { deaf: true, written: [] });
    rig.session.probe();
    const waiting = rig.session.send(hex('0700'));
    radio.push(bytes(0x82, Buffer.alloc(8)));
    await rig.pass(4999);
    assert.deepEqual([rig.codes(), rig.failures], [[20], []]);
    await rig.pass(1);
    assert.deepEqual(rig.failures, ['The radio did not answer request 20 within 5 s']);
    rig.session.stop();
    await assert.rejects(waiting, { code: 'link_down' });
  });

  it('refuses a message that the radio could not take, and a flood of them', async () => {
    const rig = await connect(radio).start();
    await assert.rejects(rig.session.send(Buffer.alloc(177, 2)), { code: 'too_large' });
    await assert.rejects(rig.session.send(Buffer.alloc(0)), { code: 'malformed' });
    rig.deaf = true;
    for (let count = 0; count < 65; count++) rig.session.send(hex('14'));
    await assert.rejects(rig.session.send(hex('14')), { code: 'queue_full' });
  });

  it('ties each reply to its own command', async () => {
    const rig = await connect(radio).start();
    rig.frames = [];
    rig.session.probe();
    await Promise.all([rig.session.send(hex('14'), 'a'), rig.session.send(hex('0700'), 'b')]);
    await rig.settle();
    assert.deepEqual(
      rig.frames.map(({ decoded }) => [decoded.event, decoded.context.command]),
      [
        ['BATTERY', undefined],
        ['BATTERY', 'a'],
        ['OK', 'b'],
      ],
    );
  });

  it('takes the next message only when the last is journalled', async () => {
    const rig = await connect(radio).start();
    let release;
    const committed = new Promise((resolve) => (release = resolve));
    rig.commit = () => committed;
    for (const text of ['one', 'two', 'three']) radio.hearText(marta, text);
    await rig.settle();
    await rig.pass(60_000);
    assert.deepEqual([texts(rig), rig.failures], [['one'], []]);
    release();
    await rig.settle();
    assert.deepEqual(texts(rig), ['one', 'two', 'three']);
    const { entity, to, source } = rig.observed('message')[0];
    assert.deepEqual([entity, to, source.private], [idOf(marta), idOf(radio), true]);
  });

  it('finds a message whose announcement was lost', async () => {
    const rig = await connect(radio).start();
    radio.push = () => {};
    radio.hearText(marta, 'unannounced');
    await rig.pass(5 * 60_000);
    assert.deepEqual(texts(rig), ['unannounced']);
  });

  it('names the channel of a message, and says whether it is private', async () => {
    for (const channel of [0, 1, 2]) radio.hearChannelText(channel, 'Marta', 'hi');
    const rig = await connect(radio).start();
    const messages = rig.observed('message');
    assert.deepEqual(
      messages.map(({ source, entity }) => [source.channel, source.private, entity]),
      [
        ['Public', undefined, undefined],
        ['Crew/1 + #2', true, undefined],
        ['#test', undefined, undefined],
      ],
    );
    assert.equal(new Set(messages.map(({ id }) => id)).size, 3);
    assert.equal(rig.events('CHANNEL_INFO')[0].decoded.channel_hash, '11');
  });

  it('reads contacts as history, with the same ids at every connection', async () => {
    const factsOf = (rig) => rig.events('NEXT_CONTACT').flatMap(({ observations }) => observations);
    const first = factsOf(await connect(radio).start());
    assert.equal(first.length, 4);
    assert.ok(first.every(({ secondHand, time }) => secondHand && time === hill.advertisedAt * 1000));
    assert.ok(first.every(({ id }) => !id.includes('~')));
    assert.deepEqual(factsOf(await connect(radio).start()), first);
  });

  it('reads a contact after its advert or a new path, and knows it by its first message', async () => {
    const rig = await connect(radio).start();
    Object.assign(rig, { frames: [], written: [] });
    const newcomer = new SimulatedContact({ name: 'Олена 🌻', role: 'companion' }, 0);
    radio.hearAdvert(newcomer);
    radio.hearText(newcomer, 'hello');
    await rig.settle();
    const { name, secondHand } = rig.observed('identity').find(({ entity }) => entity === idOf(newcomer));
    assert.deepEqual([name, secondHand], ['Олена 🌻', undefined]);
    assert.equal(rig.observed('message')[0].entity, idOf(newcomer));
    assert.equal(rig.written[0].readUInt32LE(1), hill.advertisedAt - 1);

    rig.written = [];
    for (let count = 0; count < 50; count++) radio.push(bytes(0x81, hill.key));
    await rig.settle();
    assert.deepEqual(rig.codes(), [4, 4]);
  });

  it("delivers no PIN, channel key, private key or repeater's command line", async () => {
    const rig = await connect(radio).start();
    const privateKey = Buffer.alloc(64, 0x5a);
    radio.push(bytes(14, privateKey));
    radio.push(bytes(16, 0, 0, 0, hill.prefix, 0xff, 1, littleEndian(1), 'password now: swordfish'));
    radio.push(bytes(7, hill.prefix, 0xff, 1, littleEndian(1), 'swordfish'));
    await rig.settle();
    assert.equal(rig.events('CONTACT_MSG_RECV').length + rig.events('UNKNOWN').length, 3);
    const journal = Buffer.concat(rig.frames.map(({ topic, payload }) => bytes(topic, payload)));
    for (const secret of [littleEndian(PIN), CREW_KEY, CREW_KEY.toString('hex'), privateKey, 'swordfish']) {
      assert.ok(!journal.includes(secret));
    }
  });
});
