import assert from 'node:assert/strict';
import fc from 'fast-check';
import { readCommand } from '../../../runtime/protocols/meshcore/bridge/commands.js';
import { BRIDGE_EVENTS } from '../../../runtime/protocols/meshcore/bridge/event-names.js';
import { BridgeEvents } from '../../../runtime/protocols/meshcore/bridge/events.js';
import { holds } from '../../support/property.js';

const read = (name, body): any =>
  readCommand(name, Buffer.from(typeof body === 'string' ? body : JSON.stringify(body)));

describe("the MeshCore bridge's mapping", () => {
  let events;
  const map = (frame, time = 0) => events.ofFrame({ ...frame, context: {} }, time);
  beforeEach(() => (events = new BridgeEvents(BRIDGE_EVENTS)));

  it('gives each event its topic and attributes', () => {
    const cases = [
      [{ event: 'ADVERTISEMENT', public_key: 'ab' }, 'advertisement', { public_key: 'ab' }],
      [{ event: 'NEW_CONTACT', public_key: 'ab' }, 'new_contact', {}],
      [{ event: 'SELF_INFO', name: 'Barn' }, 'self_info', {}],
      [{ event: 'LOGIN_FAILED', pubkey_prefix: 'ab' }, 'login', { pubkey_prefix: 'ab' }],
      [{ event: 'TRACE_DATA', tag: 7, auth: 9 }, 'traceroute/7', { tag: 7, auth_code: 9 }],
      [{ event: 'MESSAGES_WAITING' }, 'event', {}],
    ] as const;
    for (const [frame, topic, attributes] of cases) {
      const { event, ...payload } = frame;
      assert.deepEqual(map(frame), [{ topic, payload: { type: `EventType.${event}`, payload, attributes } }]);
    }
  });

  it('drops a repeated message for five minutes, but never a repeated reply', () => {
    const text = {
      event: 'CHANNEL_MSG_RECV',
      type: 'CHAN',
      channel_idx: 0,
      sender_timestamp: 5,
      text: 'Ann: hi',
    };
    const battery = { event: 'BATTERY', level: 4000 };
    const counts = [
      map(text),
      map(text, 299_000),
      map({ ...text, sender_timestamp: 6 }),
      map(text, 300_000),
      map(battery),
      map(battery),
    ];
    assert.deepEqual(
      counts.map(({ length }) => length),
      [1, 0, 1, 1, 1, 1],
    );
  });

  it('lists every contact, though the radio lists only changes, up to a bound', () => {
    const list = (...keys) => {
      for (const public_key of keys) map({ event: 'NEXT_CONTACT', public_key });
      return Object.keys(map({ event: 'CONTACTS' })[0].payload.payload);
    };
    list('aa', 'bb');
    assert.deepEqual(list('cc'), ['aa', 'bb', 'cc']);
    assert.equal(list(...Array.from({ length: 700 }, (_, index) => `k${index}`)).length, 600);
  });

  it('makes the destination the entity, and passes over keys that it does not know', () => {
    assert.deepEqual(read('send_msg', { destination: 'Marta', message: 'Hi', extra: 1, request_id: 'a' }), {
      receipt: { command: 'send_msg', request_id: 'a' },
      request: { entity: 'meshcore:Marta', name: 'send_msg', params: { message: 'Hi' } },
    });
    assert.equal(read('send_advert', { destination: 'Marta' }).request.entity, 'meshcore:*');
  });

  it('names what is wrong with a command', () => {
    assert.match(read('send_chan_msg', { message: 'Hi' }).error.message, /needs "channel"/);
    assert.match(read('send_logoff', { destination: 5 }).error.message, /"destination" must be/);
    assert.deepEqual(read('constructor', {}).receipt, { command: 'unknown' });
    // Clearing a retained command publishes an empty one.
    assert.equal(read('send_advert', '').error.code, 'malformed');
    assert.equal(read('set_name', ' '.repeat(70_000)).error.code, 'too_large');
    assert.equal(read('set_name', `{"name":${'['.repeat(9000)}${']'.repeat(9000)}}`).error.code, 'too_deep');
  });

  it('reads or refuses any body, and quotes no password', () => {
    const body = fc.record({ destination: fc.jsonValue(), password: fc.constant('hunter2') });
    holds(
      fc.property(body, fc.nat(80), fc.string({ maxLength: 2 }), (fields, at, noise) => {
        const text = JSON.stringify(fields);
        const { receipt, request, error } = read('send_login', text.slice(0, at) + noise + text.slice(at));
        assert.ok(request ? request.entity.startsWith('meshcore:') : error.name === 'InputError');
        assert.doesNotMatch(JSON.stringify([receipt, error?.message]), /hunter/);
      }),
    );
  });
});
