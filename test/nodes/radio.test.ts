import assert from 'node:assert/strict';
import { useRig } from '../links/radio/rig.js';
import { eventually } from '../support/environment.js';
import { helper, withFlows } from '../support/flows.js';

describe('the radio nodes', () => {
  const flows = withFlows();
  const rig = useRig();

  const config = (id, address, more = {}) => ({
    id,
    type: 'field-radio',
    mode: 'own',
    protocol: 'text',
    address,
    x: undefined,
    y: undefined,
    ...more,
  });
  const input = (id, radio, more = {}) => ({ id, type: 'field-radio-in', radio, wires: [['out']], ...more });
  const output = (id, radio) => ({ id, type: 'field-radio-out', radio });
  const sources = () => flows.site.sources.statuses();
  const connected = (count) =>
    eventually(() =>
      assert.deepEqual(
        sources().map(({ state }) => state),
        Array(count).fill('connected'),
      ),
    );
  const caught = (count) =>
    eventually(
      () => (assert.equal(flows.caught.length, count), flows.caught.map(({ error }) => error.message)),
    );

  async function device() {
    const written = [];
    return {
      written,
      ...(await rig.server((socket) => socket.on('data', (bytes) => written.push(String(bytes))))),
    };
  }

  it('share one connection and one journal entry among config nodes and readers', async () => {
    const { address, sockets } = await rig.server((socket) => socket.write('21.5\r\n'));
    await flows.load([
      config('a', address, { name: 'Mast' }),
      config('b', address.toUpperCase()),
      input('one', 'a'),
      input('two', 'b'),
      input('other', 'a', { protocol: 'meshcore' }),
    ]);
    await eventually(() => assert.equal(flows.received.length, 2));
    for (const { topic, payload, link } of flows.received)
      assert.deepEqual([topic, String(payload), link], ['radio/text/line', '21.5', 'Mast']);
    assert.deepEqual([sockets.length, flows.site.store.journal.lastSeq], [1, 1]);
    assert.deepEqual(
      sources().map(({ name, radio, address }) => [name, radio, address]),
      [['Mast', 'text', address]],
    );
  });

  it('keep a frame while the disk fails, and say so', async () => {
    const { address, sockets } = await device();
    await flows.load([config('a', address), input('in', 'a')]);
    await connected(1);
    const { journal } = flows.site.store;
    journal.append = () => Promise.reject(new Error('disk full'));
    await eventually(() => sockets[0].write('kept\n'));
    await eventually(() => assert.match(sources()[0].detail, /Cannot store what arrives: disk full/));
    delete journal.append;
    await eventually(() => assert.equal(String(flows.received[0].payload), 'kept'));
  });

  it('write to the radio, and pass what it cannot take to Catch', async () => {
    const [open, muted] = [await device(), await device()];
    await flows.load([
      ...[config('a', open.address, { name: 'Mast' }), input('in-a', 'a'), output('to-a', 'a')],
      ...[config('b', muted.address, { name: 'Mast' }), input('in-b', 'b'), output('to-b', 'b')],
      ...[config('c', muted.address, { receiveOnly: true }), input('in-c', 'c')],
    ]);
    await connected(2);
    flows.send('to-a', { payload: 'on', link: 'an MQTT input' });
    flows.send('to-a', { payload: { not: 'bytes' } });
    flows.send('to-b', { payload: 'on' });
    assert.match((await caught(2)).sort().join(), /Mast 2 is set to receive only.*buffer or a string/);
    await eventually(() => assert.deepEqual([open.written, muted.written], [['on\n'], []]));
  });

  it('refuse a second protocol on one address, and leave an unused radio alone', async () => {
    const [used, unused] = [await device(), await device()];
    await flows.load([
      ...[config('a', used.address), input('in', 'a')],
      ...[config('b', used.address, { protocol: 'meshcore' }), output('to-b', 'b')],
      config('c', unused.address),
    ]);
    await connected(1);
    flows.send('to-b', { payload: 'x' });
    assert.match((await caught(1))[0], /already set up with another protocol/);
    assert.equal(unused.sockets.length, 0);
  });

  it('idle when the gateway has no radio', async () => {
    await flows.load([config('a', '', { mode: 'default' }), input('in', 'a'), output('to', 'a')]);
    assert.deepEqual(sources(), []);
    assert.match(helper.getNode('in').status.lastCall.args[0].text, /noRadio|no radio/);
    flows.send('to', { payload: 'x' });
    assert.match((await caught(1))[0], /There is no radio/);
  });
});
