import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { runningCommanders } from '../../../runtime/features/commands/catalogue.js';
import { SiteServer } from '../../../runtime/http/site-server.js';
import { AntihunterCommander } from '../../../runtime/protocols/antihunter/commands/commander.js';
import { apiClient } from '../../support/gateway.js';
import { withSite } from '../../support/site.js';
import { Garden } from '../commands/garden.js';

describe('the audit log, through the API', () => {
  const context = withSite();
  const fence = {
    name: 'Подвір’я',
    geometry: { type: 'Point', coordinates: [3, 1] },
    radiusM: 500,
    on: ['enter'],
  };
  let server, pages, url, api, request;
  const entries = async (query = '') => (await api(`audit?${query}`)).items.reverse();
  const exported = async (ending, query = '') => (await request(`audit/export.${ending}?${query}`)).text();

  beforeEach(async () => {
    // A token is the name of its role, which spares the hashing of passwords.
    context.site.accounts.userOfToken = async (role) => ({ username: `an-${role}`, role });
    pages = new SiteServer(context.site);
    server = createServer((incoming, response) => pages.handle(incoming, response, () => response.end()));
    await once(server.listen(0, '127.0.0.1'), 'listening');
    url = `http://127.0.0.1:${server.address().port}`;
    ({ api, request } = apiClient(url, 'admin'));
  });
  afterEach(() => {
    pages.close();
    server.close().closeAllConnections();
  });

  it('records who changed what from where, with before and after', async () => {
    const { id } = await api('geofences', { body: fence, token: 'operator' });
    await api(`geofences/${id}`, { method: 'PUT', body: { ...fence, radiusM: 80 } });
    await request(`geofences/${id}`, { method: 'DELETE', token: 'viewer' });
    await api(`geofences/${id}`, { method: 'DELETE' });
    await request(`geofences/${id}`, { method: 'DELETE' });
    await api('observations', { body: [{ kind: 'message', text: 'Data is not audited' }] });
    const all = await entries();
    assert.deepEqual(
      all.map(({ actor, action, outcome, before, after }) => [
        actor,
        action,
        outcome,
        before?.radiusM,
        after?.radiusM,
      ]),
      [
        ['an-operator', 'geofences.create', 'ok', undefined, 500],
        ['an-admin', 'geofences.change', 'ok', 500, 80],
        ['an-viewer', 'geofences.delete', 'refused', undefined, undefined],
        ['an-admin', 'geofences.delete', 'ok', 80, undefined],
        ['an-admin', 'geofences.delete', 'failed', undefined, undefined],
      ],
    );
    const { address, subject, route, after } = all[1];
    assert.deepEqual(
      [address, subject, route, after],
      ['127.0.0.1', `Подвір’я (${id})`, 'PUT /api/v1/geofences/{id}', { radiusM: 80 }],
    );
  });

  it('covers the compatible APIs, and gives each of two changes at once its own difference', async () => {
    const put = (near_threshold) =>
      fetch(`${url}/compat/presence/api/v1/settings/thresholds`, {
        method: 'PUT',
        headers: { authorization: 'Bearer operator', 'content-type': 'application/json' },
        body: JSON.stringify({ near_threshold, medium_threshold: -80 }),
      });
    await Promise.all([put(-41), put(-42)]);
    const [first, second] = await entries();
    assert.equal(first.route, 'PUT /compat/presence/api/v1/settings/thresholds');
    assert.equal(second.before.near_threshold, first.after.near_threshold);
  });

  it('takes no secret from a request or a reply', async () => {
    await context.site.accounts.ensureAdmin('a-password');
    await api('users', { body: { username: 'bob', role: 'viewer', password: 'hunter2-hunter2' } });
    await api('users/bob', { method: 'DELETE' });
    await api('station/devices', { body: { externalId: 'lamp' } });
    const { token } = await api('station/devices/lamp/token', { method: 'POST' });
    const { password } = await api('broker/accounts', { body: { name: 'pump', publish: [], subscribe: [] } });
    await api('public-view', { method: 'PUT', body: { ...(await api('public-view')), secret: 'hunter2' } });
    const text = await exported('jsonl');
    assert.equal(text.trim().split('\n').length, 6);
    assert.doesNotMatch(text, new RegExp(`hunter2|${token}|${password}`));
    assert.equal((await entries('action=public-view'))[0].after.secret, '***');
    const [added, removed] = await entries('action=users');
    assert.deepEqual([added.after.password, removed.before.role], ['***', 'viewer']);
  });

  it('takes no Wi-Fi password or erase key, whether the request works or not', async () => {
    const { commands } = context.site;
    const device = { externalId: 'a4cf12b3c4d5', ssid: 'Barn' };
    await api('provisioning/add', { body: { ...device, password: 'hunter2-wifi' } });
    await request('provisioning/add', { body: { ...device, psk: 'hunter2-wifi' } });

    const commander = new AntihunterCommander();
    runningCommanders.add(commander);
    try {
      const link = { name: 'mesh', protocol: 'antihunter', kind: 'radio', ready: false, receiveOnly: false };
      commands.dispatcher.attach({ describe: () => link, feeds: () => false, emit() {} });
      await commands.setGuards({ allowForever: false, allowErase: true });
      const params = { key: 'hunter2-erase', token: 'AH_3F9A01C2_7B00E4D1_000004B0', confirm: 'AH01' };
      const erase = { entity: 'antihunter:AH01', name: 'ERASE_FORCE', params };
      await commands.cancel((await api('commands', { body: erase })).id, 'ann');
      await request('commands', { body: { ...erase, params: { ...params, key: 'hunter2 with spaces' } } });
      await request('commands', { body: erase, token: 'operator' });
    } finally {
      runningCommanders.delete(commander);
    }
    const [added] = await entries('action=provisioning');
    const sends = await entries('action=commands.send');
    assert.deepEqual([added.after.ssid, added.after.password], ['Barn', '***']);
    assert.deepEqual(
      [sends[0].after['params.key'], ...sends.map(({ outcome }) => outcome)],
      ['***', 'ok', 'failed', 'refused'],
    );
    assert.doesNotMatch(await exported('jsonl'), /hunter2|3F9A01C2/);
  });

  it('records commands from every path, how they ended, and those that were refused', async () => {
    const { commands } = context.site;
    const garden = new Garden();
    runningCommanders.add(garden);
    try {
      const link = { name: 'shed', protocol: 'garden', kind: 'mqtt', ready: false, receiveOnly: false };
      commands.dispatcher.attach({ describe: () => link, feeds: () => false, emit() {} });
      const order = { entity: 'garden:bed', name: 'water' };
      const { id } = await api('commands', { body: order, token: 'operator' });
      await commands.cancel(id, 'ann');
      await commands.issue(order, { via: 'flow', from: 'Dawn' });
      await commands.issue(order, { via: 'schedule', from: 'Daily', user: 'ann' });
      await commands.issue(order, { via: 'cloud', from: 'cloud.example' });
      await assert.rejects(commands.issue({ ...order, name: 'dance' }, { via: 'flow', from: 'Dawn' }));
    } finally {
      runningCommanders.delete(garden);
    }
    const all = await entries();
    assert.deepEqual(
      all.map(({ actor, address = '-', action, outcome }) => `${actor} ${address} ${action} ${outcome}`),
      [
        'an-operator 127.0.0.1 commands.send ok',
        'an-operator 127.0.0.1 commands.end failed',
        'flow:Dawn - commands.send ok',
        'schedule:Daily - commands.send ok',
        'cloud cloud.example commands.send ok',
        'flow:Dawn - commands.send failed',
      ],
    );
    assert.deepEqual([all[1].subject, all[1].detail], ['water → garden:bed', 'Cancelled by ann']);
  });

  it('searches, pages and exports', async () => {
    for (const [actor, action, subject, outcome] of [
      ['ann', 'rules.create', 'Подвір’я 100%', 'ok'],
      ['anna', 'rules.delete', '=cmd()', 'ok'],
      ['bob', 'rulesets.create', 'a [*] b', 'failed'],
    ])
      context.site.audit.record({ actor, action, subject, outcome });
    const found = async (query) => (await entries(query)).map(({ seq }) => seq).join();
    for (const [query, expected] of Object.entries({
      'search=пОДВІР ANN': '1',
      'search=[*]': '3',
      'actor=Ann': '1',
      'action=rules': '1,2',
      'action=rules.delete': '2',
      'outcome=failed': '3',
      'to=1': '',
      [`from=${Date.now() + 60_000}`]: '',
      [`limit=2&cursor=${(await api('audit?limit=2')).next}`]: '1',
    }))
      assert.equal(await found(query), expected, query);
    const [head, row, end] = (await exported('csv', 'actor=anna')).split('\r\n');
    assert.deepEqual([head.split(',')[4], row.split(',')[5], end], ['action', "'=cmd()", '']);
    assert.deepEqual(JSON.parse(await exported('jsonl', 'actor=bob')), (await entries('actor=bob'))[0]);
    assert.deepEqual((await api('audit/choices')).actors, ['ann', 'anna']);
  });
});
