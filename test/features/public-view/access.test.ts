import assert from 'node:assert/strict';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { SignJWT, UnsecuredJWT } from 'jose';
import { MAX_PER_ADDRESS } from '../../../runtime/http/public-socket.js';
import { eventually } from '../../support/environment.js';
import { openLive } from '../../support/live.js';
import { startReceiver } from '../../support/receiver.js';
import { startSite } from './rig.js';

const CHECKED = { turnstile: true, siteKey: 'site-key', secret: 'the-secret-key' };

describe('who gets into the public view', () => {
  let rig, cloudflare;
  beforeEach(async () => {
    [rig, cloudflare] = await Promise.all([startSite(), startReceiver()]);
    rig.site.publicView.turnstile.verifyUrl = cloudflare.url;
    cloudflare.answer = (response, { json }) =>
      response.end(JSON.stringify({ success: json.response === 'good' }));
    writeFileSync(join(rig.site.options.folder, 'map.pmtiles'), 'tiles');
  });
  afterEach(() => Promise.all([rig.stop(), cloudflare.stop()]));

  const watch = (headers = {}) => openLive(rig, headers, 'public/live');
  const answer = (token) => rig.visit('pass', { body: { token } });

  it('is off until switched on, and closes its sockets when switched off', async () => {
    for (const reply of [rig.visit('info'), rig.visit('tiles.pmtiles'), answer('good')])
      assert.equal((await reply).status, 404);
    await assert.rejects(watch(), /404/);

    await rig.configure();
    assert.equal(
      await (await rig.visit('tiles.pmtiles', { headers: { range: 'bytes=0-3' } })).text(),
      'tile',
    );
    const closed = once((await watch()).socket, 'close');
    await rig.configure({ enabled: false });
    await closed;
    await assert.rejects(watch(), /404/);
  });

  it('bounds a crowd, leaves signed-in users their sockets, and drops a visitor who talks', async () => {
    await rig.configure();
    const crowd = await Promise.all(Array.from({ length: MAX_PER_ADDRESS }, () => watch()));
    await assert.rejects(watch(), /503/);
    await openLive({ ...rig, token: rig.site.options.apiToken });
    crowd[0].socket.send('hello');
    await once(crowd[0].socket, 'close');
    await eventually(watch);
  });

  it('counts an IPv6 network as one address', async () => {
    await rig.configure();
    rig.site.firewall.trustProxies(['loopback']);
    const from = (address) => openLive(rig, { 'x-forwarded-for': address }, 'public/live');
    await Promise.all(Array.from({ length: MAX_PER_ADDRESS }, (_, n) => from(`2001:db8::${n}`)));
    await assert.rejects(from('2001:db8::ffff'), /503/);
    await from('2001:db8:0:1::1');
  });

  it('keeps the secret key sealed, and through a save that does not repeat it', async () => {
    await assert.rejects(
      rig.configure({ turnstile: true, siteKey: 'site-key' }),
      /both its site key and its secret/,
    );
    const saved = await rig.configure(CHECKED);
    assert.equal((await rig.configure(saved)).hasSecret, true);
    const everywhere = [
      saved,
      await rig.api('public-view'),
      rig.site.publicView.setting.value,
      await rig.api('audit'),
    ];
    assert.doesNotMatch(JSON.stringify(everywhere), /the-secret-key/);
    await answer('good');
    assert.deepEqual(
      cloudflare.requests.map(({ method, json }) => [method, json]),
      [['POST', { secret: 'the-secret-key', response: 'good' }]],
    );
  });

  it('lets in only a pass that it signed and that is still good', async () => {
    await rig.configure(CHECKED);
    assert.deepEqual((await (await rig.visit('info')).json()).challenge, { siteKey: 'site-key' });
    assert.equal((await rig.visit('tiles.pmtiles')).status, 403);
    const cookie = (await answer('good')).headers.get('set-cookie').split(';')[0];
    assert.equal((await watch({ cookie })).messages[0].nodes.length, 4);

    const pass = cookie.split('=')[1];
    const signed = (expiry, key) =>
      new SignJWT({ aud: 'site-key' })
        .setProtectedHeader({ alg: 'HS256' })
        .setExpirationTime(expiry)
        .sign(key);
    const expired = await signed('-1s', rig.site.vault.keyFor('public pass'));
    for (const bad of [
      '',
      expired,
      await signed('1h', new Uint8Array(32)),
      new UnsecuredJWT({ aud: 'site-key' }).encode(),
    ])
      await assert.rejects(watch({ cookie: `fieldstation_pass=${bad}` }), /403/);
    assert.equal((await rig.request('entities', { token: pass })).status, 401);
  });

  it('fails closed, and says why', async () => {
    await rig.configure(CHECKED);
    const cases = [
      [200, '{"success":false,"error-codes":["timeout-or-duplicate"]}', /not passed/],
      [200, '{"success":false,"error-codes":["invalid-input-secret"]}', /refused this site's secret key/],
      [200, '{"success":"true"}', /not passed/],
      [200, 'null', /not passed/],
      [200, '<html>', /did not answer in JSON/],
      [502, '{"success":true}', /cannot be confirmed.*502/],
    ];
    for (const [status, body, message] of cases) {
      cloudflare.answer = (response) => response.writeHead(status).end(body);
      const reply = await answer('good');
      assert.deepEqual([reply.ok, reply.headers.get('set-cookie')], [false, null]);
      assert.match((await reply.json()).detail, message);
    }
  });

  it('allows Cloudflare’s script only on the public page, and only while the check is on', async () => {
    const allows = async (page) =>
      /cloudflare/.test((await fetch(rig.url + page)).headers.get('content-security-policy'));
    await rig.configure();
    assert.equal(await allows('/?public'), false);
    await rig.configure(CHECKED);
    assert.deepEqual([await allows('/?public'), await allows('/')], [true, false]);
  });
});
