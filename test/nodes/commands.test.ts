import assert from 'node:assert/strict';
import mqtt from 'mqtt';
import { Garden } from '../features/commands/garden.js';
import { eventually } from '../support/environment.js';
import { withFlows } from '../support/flows.js';

describe('commands in a flow', () => {
  const flows = withFlows();
  let valves, orders;

  const PATH = [
    { id: 'in', type: 'field-mqtt-in', topics: 'garden/+/said', wires: [['garden']] },
    { id: 'commands', type: 'field-commands', protocol: 'garden', wires: [['garden']] },
    { id: 'garden', type: 'garden', wires: [[], ['publish']] },
    { id: 'publish', type: 'field-mqtt-out', retain: true },
  ];
  const sender = (settings = {}) => ({
    ...{ id: 'send', type: 'field-send', name: 'Morning', wires: [['out'], ['out']] },
    ...settings,
  });

  async function load(nodes, credentials = {}) {
    const { registerProtocolNode } = await import('../../nodes/shared/protocol-node.js');
    const garden = (RED) => registerProtocolNode(RED, { type: 'garden', createDecoder: () => new Garden() });
    const byId = new Map(nodes.map((node) => [node.id, node]));
    await flows.load([...byId.values()], { extraNodes: [garden], credentials });
    orders = [];
    valves = await mqtt.connectAsync(`mqtt://127.0.0.1:${flows.mqttPort}`, { protocolVersion: 4 });
    valves.on('message', (topic, payload) => {
      const order = JSON.parse(payload);
      orders.push(order);
      valves.publish(
        topic.replace('/do', '/said'),
        JSON.stringify({ to: order.id, ok: order.litres !== 13 }),
      );
    });
    await valves.subscribeAsync('garden/+/do');
  }
  afterEach(() => valves.endAsync(true));

  async function outcomeOf(msg, id = 'send') {
    flows.send(id, msg);
    return eventually(() => flows.received.shift() ?? assert.fail(flows.caught[0]?.error.message));
  }

  it('go from the form or the message to the device, and come back with its answer', async () => {
    const params = [{ name: 'litres', value: 'amount', type: 'msg' }];
    const failed = {
      id: 'failed',
      type: 'function',
      func: 'return {...msg, failed: true}',
      wires: [['out']],
    };
    await load([...PATH, failed, sender({ command: 'water', params, wires: [['out'], ['failed']] })]);

    const trigger = { kind: 'event', name: 'dry', entity: 'garden:bed' };
    const { payload, amount, failed: isFailure } = await outcomeOf({ amount: 7, payload: trigger });
    assert.deepEqual(
      [payload.status, payload.params, amount, isFailure],
      ['confirmed', { litres: 7 }, 7, undefined],
    );
    assert.deepEqual(payload.issuer, { via: 'flow', from: 'Morning' });

    const refused = await outcomeOf({ amount: 7, payload: { entity: 'garden:pot', params: { litres: 13 } } });
    assert.deepEqual([refused.topic, refused.failed], ['failed/garden:pot', true]);

    flows.send('send', { replay: true, payload: trigger });
    flows.send('send', { amount: 'lots', payload: trigger });
    await eventually(() => assert.match(flows.caught[0].error.message, /params.litres must be integer/));
    assert.deepEqual(
      orders.map(({ litres }) => litres),
      [7, 13],
    );
  });

  it('carry a secret from the credentials to the device alone, past the outbox and unretained', async () => {
    const spy = { ...PATH[1], wires: [['garden', 'out']] };
    await load([...PATH, spy, sender({ entity: 'garden:gate', command: 'unlock' })], {
      send: { secret: 'tulip' },
    });
    flows.send('send', {});
    await eventually(() => assert.equal(flows.received[1].payload.status, 'confirmed'));
    assert.equal(orders[0].pin, 'tulip');
    assert.doesNotMatch(JSON.stringify(flows.received), /tulip/);

    const everUsed = await flows.site.store.writer.selectFrom('sqlite_sequence').select('name').execute();
    assert.ok(!everUsed.some(({ name }) => name === 'outbox'));
    await valves.subscribeAsync('garden/gate/do');
    await outcomeOf({ payload: { entity: 'garden:pot', name: 'water' } });
    await eventually(() => assert.equal(orders.at(-1).name, 'water'));
    assert.equal(orders.length, 2);
  });

  it('take what a Function node makes of them, once', async () => {
    const func = 'msg.payload.params.litres = 2; return [[msg, RED.util.cloneMessage(msg)]]';
    const cap = { id: 'cap', type: 'function', func, wires: [['garden']] };
    await load([...PATH, { ...PATH[1], wires: [['cap']] }, cap, sender()]);
    const { payload } = await outcomeOf({ payload: { entity: 'garden:bed', name: 'water' } });
    assert.deepEqual([payload.status, payload.params, orders.length], ['confirmed', { litres: 2 }, 1]);
  });

  it('stop a loop that multiplies at the bound of the queue', async () => {
    const loop = { ...PATH[1], spacingS: 600, wires: [['garden', 'burst']] };
    const burst = {
      id: 'burst',
      type: 'function',
      func: 'return [Array.from({length: 150}, () => ({}))]',
      wires: [['send']],
    };
    await load([...PATH, loop, burst, sender({ entity: 'garden:bed', command: 'water' })]);
    flows.send('send', {});
    await eventually(() => assert.ok(flows.caught.length >= 50));
    assert.match(flows.caught[0].error.message, /already has 100 commands under way/);
    await eventually(() => assert.equal(orders.length, 1));
  });

  it('are refused by a receive-only node', async () => {
    await load([
      ...PATH,
      { ...PATH[1], receiveOnly: true },
      sender({ entity: 'garden:bed', command: 'water' }),
    ]);
    flows.send('send', {});
    await eventually(() => assert.match(flows.caught[0].error.message, /is receive-only/));
  });

  it('become frames without the service too', async () => {
    await load([{ id: 'garden', type: 'garden', wires: [[], ['out']] }]);
    const ask = (params) => ({
      topic: 'command/x',
      payload: { entity: 'garden:bed', name: 'water', params },
    });
    const { topic, payload, command } = await outcomeOf(ask({}), 'garden');
    assert.deepEqual([topic, JSON.parse(payload).litres, command], ['garden/bed/do', 5, undefined]);
    flows.send('garden', ask({ litres: -1 }));
    await eventually(() => assert.match(flows.caught[0].error.message, /params.litres/));
  });
});
