import assert from 'node:assert/strict';
import { initialParams, kindOf, withoutSecrets } from '../../editor-ui/dashboard/commands/form/schema.js';
import { forTarget } from '../../editor-ui/dashboard/commands/requests.js';
import { outgoingOf, splitSignature, waysInto } from '../../editor-ui/dashboard/pages/messages/chat.js';
import { commandsSlice } from '../../editor-ui/dashboard/store/commands/slice.js';
import { COMMAND_TEXTS } from '../../editor-ui/i18n/uk/command-texts.js';
import { DETECTOR_COMMANDS } from '../../runtime/protocols/antihunter/commands/catalogue.js';
import { SENSOR_COMMANDS } from '../../runtime/protocols/cbor/commands.js';
import { commandTypes } from '../../runtime/protocols/meshcore/companion/command-types.js';
import { CATALOGUE } from '../../runtime/protocols/meshtastic/commands/catalogue.js';

describe('command forms', () => {
  const shipped: any[] = [
    ...SENSOR_COMMANDS.types,
    ...commandTypes(() => undefined),
    ...CATALOGUE,
    ...DETECTOR_COMMANDS,
  ];
  const fields: any[] = shipped
    .filter(({ name }) => name !== 'SET_CONFIG')
    .flatMap(({ params }) => Object.values(params.properties))
    .filter((field: any) => !field.deprecated);

  it('need no JSON for any shipped command', () => {
    assert.deepEqual(
      fields.filter((field) => kindOf(field) === 'free'),
      [],
    );
  });

  it('have a Ukrainian title for every shipped command and field', () => {
    const titles = [...shipped, ...fields].map(({ title }) => title);
    assert.deepEqual(
      titles.filter((title) => !COMMAND_TEXTS.has(title)),
      [],
    );
  });

  it('start with the defaults, and with what a required control shows', () => {
    const properties = {
      port: { type: 'integer', default: 0 },
      mode: { enum: ['slow', 'fast'] },
      armed: { type: 'boolean' },
      loud: { type: 'boolean' },
      text: { type: 'string' },
    };
    const params = initialParams({ properties, required: ['mode', 'armed', 'text'] });
    assert.deepEqual(params, { port: 0, mode: 'slow', armed: false });
  });

  it("count a direct text's bytes against its lower limit", () => {
    const limitTo = (entity) => forTarget(CATALOGUE[0]!.params as any, entity).properties!.text!.maxBytes;
    assert.deepEqual([limitTo('meshtastic:!a1b6eabc'), limitTo('meshtastic:*')], [220, 232]);
  });

  it('leave out secrets at any depth', () => {
    const login = { properties: { user: {}, password: { writeOnly: true } } };
    const schema = { properties: { login, peers: { items: login }, keys: { items: { writeOnly: true } } } };
    const secret = { user: 'a', password: 'b' };
    assert.deepEqual(withoutSecrets(schema, { login: secret, peers: [secret], keys: ['c'] }), {
      login: { user: 'a' },
      peers: [{ user: 'a' }],
      keys: [],
    });
  });
});

describe('the commands in the store', () => {
  const { reducer, actions } = commandsSlice;
  const queued: any = { id: 'a', status: 'queued', issuedAt: 1, attempts: 0, results: [] };

  it('are not turned back by a reply that the socket overtook', () => {
    const state = reducer(
      undefined,
      actions.wsCommandsChanged([{ ...queued, status: 'failed', closedAt: 2 }]),
    );
    assert.equal(reducer(state, actions.commandsLoaded([queued])).byId.a.status, 'failed');
  });

  it('are only the newest 500', () => {
    const many = Array.from({ length: 600 }, (_, issuedAt) => ({ ...queued, id: `c${issuedAt}`, issuedAt }));
    const { byId } = reducer(undefined, actions.wsCommandsChanged(many));
    assert.deepEqual([Object.keys(byId).length, 'c99' in byId, 'c100' in byId], [500, false, true]);
  });
});

describe('chat', () => {
  const link = (name, protocol, more = {}): any => ({ name, protocol, kind: 'radio', ready: true, ...more });
  const crew = [{ index: 2, name: 'Crew' }];
  const links = [
    link('broker', 'meshtastic', { kind: 'mqtt' }),
    link('unplugged', 'meshtastic', { channels: crew, ready: false }),
    link('companion', 'meshcore', { channels: crew }),
  ];
  const ways = (channel, heard) =>
    waysInto({ channel }, links, heard).map(({ request }) => [request.link, request.params.channel]);

  it('reaches a channel by the links that have it, those that can send first', () => {
    assert.deepEqual(ways('Crew', []), [
      ['companion', 2],
      ['unplugged', 'Crew'],
    ]);
    assert.deepEqual(ways('Far', ['meshtastic']), [['broker', 'Far']]);
    assert.deepEqual(ways('Far', ['meshcore']), []);
  });

  it("finds an own message's channel on its protocol's link, though another has the same name", () => {
    const command: any = { entity: 'meshcore:*', link: 'companion', params: { message: 'ok', channel: 2 } };
    assert.equal(outgoingOf(command, [link('companion', 'cbor'), ...links])[0].channel, 'Crew');
  });

  it('takes a name from the text only on a MeshCore channel', () => {
    const split = (protocol, entity?) =>
      splitSignature({ entity, text: 'Ann: at 10: ok', source: { protocol } } as any);
    assert.deepEqual(split('meshcore'), { signature: 'Ann', text: 'at 10: ok' });
    assert.deepEqual(split('meshcore', 'meshcore:AA'), { text: 'Ann: at 10: ok' });
    assert.deepEqual(split('meshtastic'), { text: 'Ann: at 10: ok' });
  });
});
