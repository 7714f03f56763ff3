import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { startGateway } from '../../support/gateway.js';

const PNG = readFileSync(new URL('../../fixtures/floor-plans/rooms.png', import.meta.url));

describe('floor plans API', () => {
  let gateway;

  const upload = (body, query = '', token = gateway.token) =>
    fetch(`${gateway.url}/api/v1/floor-plans?name=Hall&lat=50&lon=30${query}`, {
      method: 'POST',
      body,
      headers: { authorization: `Bearer ${token}` },
    });
  const add = async (query = ''): Promise<any> => (await upload(PNG, query)).json();
  const change = ({ id }, body) => gateway.api(`floor-plans/${id}`, { method: 'PATCH', body });
  const files = () => readdirSync(join(gateway.data, 'floor-plans'));

  before(async () => {
    gateway = await startGateway();
    await gateway.api('observations', { body: [{ kind: 'identity', entity: 'scanner:door', name: 'Door' }] });
  });
  afterEach(async () => {
    for (const { id } of (await gateway.api('floor-plans')).items)
      await gateway.api(`floor-plans/${id}`, { method: 'DELETE' });
    assert.deepEqual(files(), []);
  });
  after(() => gateway?.stop());

  it('serves an upload as the type that its content has', async () => {
    const plan = await add();
    assert.deepEqual([plan.image, plan.scaled], [{ format: 'png', widthPx: 400, heightPx: 240 }, false]);
    const image = await gateway.request(`floor-plans/${plan.id}/image.png`);
    assert.equal(image.headers.get('content-type'), 'image/png');
    assert.deepEqual(Buffer.from(await image.arrayBuffer()), PNG);
    assert.equal((await gateway.request(`floor-plans/${plan.id}/image.jpeg`)).status, 404);
    assert.equal((await add('&widthM=12.5')).scaled, true);
  });

  it('refuses the wrong kind, too many bytes and too many plans, and keeps no file of them', async () => {
    const pdf = await upload('%PDF-1.4');
    assert.equal(pdf.status, 400);
    assert.match(await pdf.text(), /Export the page as PNG/);
    assert.equal((await upload(Buffer.concat([PNG, Buffer.alloc(10 * 1024 * 1024)]))).status, 413);
    await Promise.all(Array.from({ length: 20 }, () => add()));
    assert.equal((await upload(PNG)).status, 409);
    assert.equal(files().length, 20);
  });

  it('keeps every one of several changes made at once', async () => {
    const plan = await add();
    await Promise.all(
      [{ name: 'Склад' }, { widthM: 18 }, { rotationDeg: -30 }].map((part) => change(plan, part)),
    );
    assert.deepEqual(await gateway.api(`floor-plans/${plan.id}`), {
      ...plan,
      name: 'Склад',
      widthM: 18,
      rotationDeg: -30,
      scaled: true,
    });
  });

  it('gives a placed receiver a fixed position, keeps its altitude, and has it on one plan only', async () => {
    const [first, second] = [await add(), await add()];
    await gateway.api('entities/scanner:door', {
      method: 'PATCH',
      body: { fixedPosition: { lat: 1, lon: 1, altitudeM: 3 } },
    });
    const place = [{ id: 'scanner:door', lat: 50.00001, lon: 30 }];
    const { plan, placed } = await change(first, { place });
    assert.deepEqual(plan.receivers, ['scanner:door']);
    assert.deepEqual(placed[0].fixedPosition, { lat: 50.00001, lon: 30, altitudeM: 3 });
    await change(second, { place });
    assert.deepEqual(
      (await gateway.api('floor-plans')).items.map(({ receivers }) => receivers),
      [[], ['scanner:door']],
    );
  });

  it('changes nothing when part of a change is wrong', async () => {
    const plan = await add();
    await assert.rejects(
      change(plan, { name: 'New', place: [{ id: 'scanner:nobody', lat: 50, lon: 30 }] }),
      /404.*scanner:nobody/,
    );
    await assert.rejects(change(plan, { name: 'New', widthM: 0 }), /400.*widthM/);
    assert.deepEqual(await gateway.api(`floor-plans/${plan.id}`), plan);
  });

  it('lets a viewer look but not change', async () => {
    const { id } = await add();
    const account = { username: 'guest', password: 'guest-password' };
    await gateway.api('users', { body: { ...account, role: 'viewer' } });
    const { token } = await gateway.api('auth/login', { body: account });
    const answers = await Promise.all([
      gateway.request(`floor-plans/${id}/image.png`, { token }),
      gateway.request(`floor-plans/${id}/image.png`, { token: null }),
      upload(PNG, '', token),
      gateway.request(`floor-plans/${id}`, { token, method: 'PATCH', body: { name: 'Mine' } }),
      gateway.request(`floor-plans/${id}`, { token, method: 'DELETE' }),
    ]);
    assert.deepEqual(
      answers.map(({ status }) => status),
      [200, 401, 403, 403, 403],
    );
  });
});
