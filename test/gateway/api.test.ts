import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { once } from 'node:events';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { ROLES } from '../../runtime/model/api/accounts.js';
import { startCloud } from '../support/cloud.js';
import { eventually } from '../support/environment.js';
import { startGateway } from '../support/gateway.js';
import { openLive } from '../support/live.js';
import { sensorFrame } from '../support/sensor.js';
import { itKeepsToTheAccessMatrix, listingRoutes } from './access-matrix.js';

describe('the API', () => {
  let cloud, gateway, api, request, spec;
  const tokens: any = {};
  const signIn = (username, password = 'a-password') =>
    request('auth/login', { body: { username, password }, token: '' });
  async function addUser(username, role) {
    await api('users', { body: { username, role, password: 'a-password' } });
    return (await (await signIn(username)).json()).token;
  }
  async function problemOf(path, options?) {
    const response = await request(path, options);
    assert.equal(response.headers.get('content-type'), 'application/problem+json');
    const { status, detail } = await response.json();
    assert.equal(status, response.status);
    return `${status} ${detail}`;
  }

  before(async () => {
    cloud = await startCloud();
    gateway = await startGateway({ args: ['--cloud', cloud.url], env: listingRoutes() });
    ({ api, request } = gateway);
    spec = await api('openapi.json');
    for (const role of ROLES) tokens[role] = await addUser(`a-${role}`, role);
  });
  after(() => Promise.all([gateway.stop(), cloud.stop()]));

  itKeepsToTheAccessMatrix(() => ({
    origin: gateway.url,
    site: '',
    editor: '/editor',
    tokens,
    editorToken: tokens.admin,
  }));

  it('answers probes from anyone', async () => {
    for (const open of ['/healthz', '/readyz'])
      assert.equal((await request(open, { token: '' })).status, 200);
  });

  it('lets only administrators into the editor', async () => {
    const editorSignIn = async (username) => {
      const body = {
        client_id: 'node-red-editor',
        grant_type: 'password',
        scope: '*',
        username,
        password: 'a-password',
      };
      return (await request('/editor/auth/token', { body, token: '' })).status;
    };
    assert.deepEqual([await editorSignIn('a-admin'), await editorSignIn('a-operator')], [200, 403]);
    const flows = async (token) => (await request('/editor/flows', { token })).status;
    assert.deepEqual(
      [await flows(''), await flows(tokens.operator), await flows(tokens.admin)],
      [401, 401, 200],
    );
  });

  it('answers as its OpenAPI document says', async () => {
    await gateway.publish(...sensorFrame('spec', 1));
    await api('observations', {
      body: [
        { kind: 'position', entity: 'cbor:spec', lat: 1, lon: 2 },
        { kind: 'position', entity: 'cbor:spec', lat: 1, lon: 3 },
        { kind: 'sighting', entity: 'cbor:spec', receiver: 'test:gateway', rssi: -70 },
        { kind: 'message', text: 'hello' },
        {
          kind: 'sighting',
          entity: 'mac:00:00:0C:00:00:01',
          receiver: 'test:gateway',
          rssi: -70,
          source: { protocol: 'antihunter' },
        },
      ],
    });
    const plot = await api('plots', {
      body: {
        title: 'Level',
        traces: [{ entity: 'cbor:spec', metric: 'probe.level' }],
        range: { lastMs: 60_000 },
      },
    });
    await eventually(async () => assert.equal((await api('entities/cbor:spec')).values['probe.level'], 1));

    const fence = await api('geofences', {
      body: { name: 'Yard', geometry: { type: 'Point', coordinates: [3, 1] }, radiusM: 500, on: ['enter'] },
    });
    const alarm = await eventually(async () => {
      await api('observations', { body: [{ kind: 'position', entity: 'test:cart', lat: 1, lon: 3 }] });
      return (await api('alarms')).items[0] ?? assert.fail('No alarm yet');
    });

    await api('entities/test:gateway', { method: 'PATCH', body: { fixedPosition: { lat: 1, lon: 2 } } });

    const plan = await fetch(`${gateway.url}/api/v1/floor-plans?name=Hall&lat=50&lon=30`, {
      method: 'POST',
      headers: { authorization: `Bearer ${gateway.token}` },
      body: readFileSync(new URL('../fixtures/floor-plans/rooms.png', import.meta.url)),
    }).then((response): any => response.json());

    const order = { entity: 'cbor:spec', name: 'READ_NOW' };
    const command = await api('commands', { body: order });
    const template = await api('command-templates', { body: { title: 'Read', request: order } });
    const schedule = await api('schedules', {
      body: { name: 'Yearly', cron: '0 0 1 1 *', timeZone: 'UTC', steps: [{ request: order }] },
    });
    await api(`schedules/${schedule.id}/runs`, { method: 'POST' });

    const tag = await api('presence/tags', {
      body: { name: 'Keys', by: 'address', identifier: 'A1:B2:C3:D4:E5:F1' },
    });

    await api('observations', { body: [{ kind: 'position', entity: 'drone:D1', lat: 40, lon: 3 }] });
    await api('station/devices', { body: { externalId: 'lamp' } });
    const attempt = await api('provisioning/add', {
      body: { externalId: 'a4cf12b3c4d5', ssid: 'Home', password: '' },
    });
    await api(`provisioning/attempts/${attempt.id}/cancel`, { method: 'POST' });

    const target = await api('targets', { body: { mac: 'A1:B2:C3:D4:E5:F2' } });

    const { hasSecret: _, ...publicView } = await api('public-view');
    await api('broker/accounts', { body: { name: 'pump', publish: ['a/#'], subscribe: [] } });

    const examples = {
      '/broker/accounts/{name}': 'broker/accounts/pump',
      '/commands/{id}': `commands/${command.id}`,
      '/command-templates/{id}': `command-templates/${template.id}`,
      '/commissioning/configs': 'commissioning/configs?entity=cbor:spec',
      '/firewall/check': 'firewall/check?address=192.0.2.1',
      '/data/{kind}/prune': 'data/commands/prune?before=1',
      '/schedules/times': 'schedules/times?cron=0+6+*+*+*&timeZone=Europe/Kyiv',
      '/schedules/{id}': `schedules/${schedule.id}`,
      '/schedules/{id}/runs': `schedules/${schedule.id}/runs`,
      '/floor-plans/{id}': `floor-plans/${plan.id}`,
      '/aircraft-registry/matches': 'aircraft-registry/matches?id=N1',
      '/aircraft-registry/declarations': 'aircraft-registry/declarations?id=N1',
      '/tracking/advice': 'tracking/advice?site=test:gateway',
      '/alarms/{id}': `alarms/${encodeURIComponent(alarm.id)}`,
      '/alarms/{id}/log': `alarms/${encodeURIComponent(alarm.id)}/log`,
      '/geofences/{id}': `geofences/${fence.id}`,
      '/rules/{id}': `rules/${(await api('rules')).items[0].id}`,
      '/entities/{id}': 'entities/cbor:spec',
      '/drones/{id}': 'drones/drone:D1',
      '/inventory/{id}': 'inventory/mac:00:00:0C:00:00:01',
      '/frames/{seq}': 'frames/1',
      '/mesh/peers/{id}': 'mesh/peers/cbor:spec',
      '/plots/{id}': `plots/${plot.id}`,
      '/presence/tags/{id}': `presence/tags/${tag.id}`,
      '/provisioning/attempts/{id}': `provisioning/attempts/${attempt.id}`,
      '/station/devices/{id}': 'station/devices/lamp',
      '/station/devices/{id}/token': 'station/devices/lamp/token',
      '/terrain/sight': 'terrain/sight?fromLat=48.6&fromLon=24.7&toLat=48.7&toLon=24.8',
      '/terrain/grid': 'terrain/grid?south=48.6&west=24.7&north=48.7&east=24.8',
      '/targets/{id}': `targets/${target.id}`,
      '/series': 'series?entity=cbor:spec&metric=probe.level',
    };
    const showToPublic = (enabled) => api('public-view', { method: 'PUT', body: { ...publicView, enabled } });
    await showToPublic(true);
    const ajv = new Ajv2020({ strict: false });
    for (const [path, { get }] of Object.entries<any>(spec.paths)) {
      const schema = get?.responses[200]?.content['application/json']?.schema;
      if (!schema) continue;
      const reply = await api(examples[path.replace('/api/v1', '')] ?? path, { token: tokens.admin });
      assert.ok(
        ajv.validate({ ...schema, components: spec.components }, reply),
        `${path}: ${ajv.errorsText()}`,
      );
    }
    await showToPublic(false);
  });

  it('stores a posted list once, and all of it or none', async () => {
    const body = [{ id: 'fact-1', kind: 'reading', entity: 'test:post', values: { n: 1 } }];
    assert.deepEqual(await api('observations', { body }), { stored: 1, duplicates: 0, ids: ['fact-1'] });
    assert.equal((await api('observations', { body })).duplicates, 1);
    const mixed = [
      { ...body[0], id: 'fact-2' },
      { kind: 'position', lat: 95, lon: 0 },
    ];
    assert.equal(await problemOf('observations', { body: mixed }), '400 body.1.lat must be <= 90');
    assert.equal((await api('observations?entity=test:post')).items.length, 1);
  });

  it('names the cause of a bad request', async () => {
    for (const [path, options, expected] of [
      ['observations', { body: '[{"kind"' }, /^400 The body is not valid JSON/],
      ['observations', { body: '['.repeat(100_000) + ']'.repeat(100_000) }, /^400 .*nested more than/],
      ['observations', { body: `"${'x'.repeat(9_000_000)}"` }, /^413 /],
      ['observations', { body: '[]', headers: { 'content-type': 'text/plain' } }, /^415 /],
      [
        'observations',
        { body: [{ kind: 'message', text: '', time: 4e12 }] },
        /^400 .*ahead of the gateway's clock/,
      ],
      ['observations?kind=wish', {}, /^400 query.kind must be one of/],
      ['observations?cursor=x', {}, /^400 query.cursor/],
      ['series?entity=a:b&metric=m&from=2&to=1', {}, /^400 `from` is after/],
      ['entities/test:nobody', {}, /^404 There is no entity test:nobody/],
      ['entities/%E0%A4%A', {}, /^400 /],
      ['nothing', {}, /^404 There is no route/],
      ['users', { body: { username: 'A-Admin', role: 'viewer', password: 'a-password' } }, /^409 /],
    ] as const) {
      assert.match(await problemOf(path, options), expected);
    }
  });

  it('pages, changes and deletes entities, and tells live viewers', async () => {
    const live = await openLive(gateway);
    await api('observations', {
      body: ['a/1', 'b 🐄', 'c'].map((name) => ({ kind: 'identity', entity: `page:${name}` })),
    });
    const first = await api('entities?namespace=page&limit=2');
    const second = await api(`entities?namespace=page&limit=2&cursor=${encodeURIComponent(first.next)}`);
    assert.deepEqual(
      [...first.items, ...second.items, second].map(({ name, next }) => name ?? next),
      ['a/1', 'b 🐄', 'c', null],
    );

    const path = `entities/${encodeURIComponent('page:a/1')}`;
    assert.equal((await api(path, { method: 'PATCH', body: { alias: 'Barn' } })).name, 'Barn');
    await eventually(() => assert.ok(live.all('entities').some(({ name }) => name === 'Barn')));
    await api(path, { method: 'DELETE' });
    await eventually(() => assert.deepEqual(live.all('removed'), ['page:a/1']));
    assert.equal(live.messages[0].type, 'snapshot');
    assert.equal(live.all('observations').length, 3);
    assert.deepEqual((await api('observations?entity=page:a/1')).items, []);
    live.socket.terminate();
  });

  it('opens the live socket by cookie only to its own pages, and closes it with the session', async () => {
    const cookie = (await signIn('a-viewer')).headers.get('set-cookie');
    assert.match(cookie, /HttpOnly/);
    const headers = { cookie: cookie.split(';')[0] };
    await assert.rejects(openLive(gateway, {}), /401/);
    await assert.rejects(openLive(gateway, { ...headers, origin: 'http://elsewhere.example' }), /403/);
    const { socket } = await openLive(gateway, { ...headers, origin: gateway.url });
    const closed = once(socket, 'close');
    await api('auth/logout', { method: 'POST', token: '', headers });
    assert.equal((await closed)[0], 1008);
    assert.equal((await request('auth/me', { token: '', headers })).status, 401);
  });

  it('ends other sessions on a new password, and all on removal', async () => {
    const token = await addUser('leaver', 'viewer');
    const other = (await (await signIn('Leaver')).json()).token;
    const status = async (bearer) => (await request('auth/me', { token: bearer })).status;
    await api('auth/password', {
      token,
      body: { currentPassword: 'a-password', newPassword: 'another-one' },
    });
    assert.deepEqual([await status(token), await status(other)], [200, 401]);
    await api('users/leaver', { method: 'DELETE' });
    assert.equal(await status(token), 401);
  });

  it('gives its counts to Prometheus', async () => {
    const text = await (await request('/metrics')).text();
    assert.ok(
      text.includes(
        `fieldstation_observations_total{kind="reading"} ${(await api('stats')).observations.reading}\n`,
      ),
    );
    assert.match(text, /fieldstation_source_up\{.*name="Meshtastic"\} 1/);
  });

  it('records who deployed the flows, from where, and whether it worked', async () => {
    await request('/editor/flows', {
      token: tokens.admin,
      body: { rev: 'outdated', flows: [] },
      headers: { 'node-red-api-version': 'v2' },
    });
    await api('/editor/flows', {
      token: tokens.admin,
      body: await api('/editor/flows'),
      headers: { 'node-red-deployment-type': 'nodes', 'x-forwarded-for': '192.0.2.1' },
    });
    const { items } = await api('audit?action=flows.deploy');
    assert.deepEqual(
      items.map(({ actor, address, subject, outcome }) => `${actor} ${address} ${subject} ${outcome}`),
      ['a-admin 127.0.0.1 nodes ok', 'a-admin 127.0.0.1 full failed'],
    );
  });

  it('slows down guessing', async () => {
    const statuses = [];
    for (let n = 0; n < 11; n++) statuses.push((await signIn('admin', `guess-${n}`)).status);
    assert.deepEqual([statuses[0], statuses.at(-1)], [401, 429]);
  });
});
