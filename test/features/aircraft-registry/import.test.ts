import assert from 'node:assert/strict';
import { once } from 'node:events';
import { cpSync, readdirSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { PassThrough, Readable } from 'node:stream';
import express from 'express';
import { AircraftRegistry } from '../../../runtime/features/aircraft-registry/aircraft-registry.js';
import { LIMITS } from '../../../runtime/features/aircraft-registry/limits.js';
import { aircraftRegistryRoutes } from '../../../runtime/features/aircraft-registry/routes.js';
import { Site } from '../../../runtime/features/site.js';
import { routerOf } from '../../../runtime/http/api-router.js';
import { problemOf, sendProblem } from '../../../runtime/http/problem.js';
import { masterFile } from '../../../runtime/simulator/faa-registry.js';
import { eventually, freePort, scratchFolder } from '../../support/environment.js';
import { apiClient } from '../../support/gateway.js';
import { quietLog } from '../../support/site.js';
import { importInto } from './support.js';

const TOKEN = 'test-token-0123456789';
const UPLOAD_LIMIT = 100_000;

describe('importing the aircraft registry', () => {
  let site, registry, folder, routes, server, url, api;

  before(async () => {
    site = await Site.open({ folder: scratchFolder(), log: quietLog, apiToken: TOKEN });
    [registry, folder] = [site.aircraftRegistry, join(site.options.folder, 'aircraft-registry')];
    routes = aircraftRegistryRoutes(site).map((route) =>
      route.upload ? { ...route, upload: UPLOAD_LIMIT } : route,
    );
    const port = await freePort();
    server = express()
      .use('/api/v1', routerOf(site, routes))
      .use((error, _request, response, _next) => sendProblem(response, problemOf(error, quietLog)))
      .listen(port, '127.0.0.1');
    await once(server, 'listening');
    url = `http://127.0.0.1:${port}`;
    ({ api } = apiClient(url, TOKEN));
    await api('aircraft-registry/import', { body: masterFile(10).toString() });
    await registry.settled();
  });
  after(async () => {
    server.close().closeAllConnections();
    await site.close();
  });

  const startUpload = (headers = {}) =>
    request(`${url}/api/v1/aircraft-registry/import`, {
      method: 'POST',
      agent: false,
      headers: { authorization: `Bearer ${TOKEN}`, ...headers },
    }).on('error', () => {});
  const statusOf = async (upload) => (await once(upload, 'response'))[0].resume().statusCode;
  const arrival = (bytes) =>
    eventually(async () => assert.equal((await api('aircraft-registry')).importing.bytes, bytes));

  async function assertOldOneKept(cause, of = registry) {
    await of.settled();
    const { loaded, importing, failure } = await of.status();
    assert.deepEqual([loaded.rows, importing, failure?.code], [10, null, cause]);
    assert.equal((await of.find('N100AJ')).total, 1);
    assert.deepEqual(readdirSync(folder), ['registry.db']);
  }

  it('shows street addresses to operators only', async () => {
    const { handle } = routes.find(({ path }) => path.endsWith('/matches'));
    const seenBy = async (role) =>
      (await handle({ query: { id: 'drone:N100AA' }, user: { role } })).matches[0].aircraft;
    const [{ street, zip, ...rest }, forAnalyst] = [await seenBy('operator'), await seenBy('analyst')];
    assert.match(`${street} ${zip}`, /^\d+ HANGAR RD 970/);
    assert.deepEqual(forAnalyst, rest);
  });

  it('never matches the digits of a MAC address', async () => {
    assert.equal((await api('aircraft-registry/matches?id=A00001')).total, 1);
    assert.equal((await api('aircraft-registry/matches?id=drone:60:60:1F:A0:00:01')).total, 0);
  });

  it('keeps the old one when the file is cut, inside a row or after one', async () => {
    await importInto(registry, masterFile(20).subarray(0, -100));
    await assertOldOneKept('cut_short');
    assert.match(
      (await importInto(registry, masterFile(4))).failure.message,
      /4 aircraft, under half of the 10/,
    );
    await assertOldOneKept('cut_short');
  });

  it('takes one upload at a time, tells its progress, and cancels it', async () => {
    const upload = startUpload();
    const answered = statusOf(upload);
    upload.write('x'.repeat(500));
    await arrival(500);
    assert.equal(await statusOf(startUpload().end('x')), 409);
    await api('aircraft-registry/import', { method: 'DELETE' });
    assert.equal(await answered, 409);
    await assertOldOneKept(undefined);
  });

  it('cancels while the file is being read', async () => {
    await registry.import(Readable.from([masterFile(50)]));
    await registry.cancel();
    await assertOldOneKept(undefined);
  });

  it('refuses an upload that breaks off, is empty or is too large', async () => {
    const broken = startUpload();
    broken.write('x');
    await arrival(1);
    broken.destroy();
    await assertOldOneKept('cut_short');
    assert.equal(await statusOf(startUpload().end()), 400);
    for (const [headers, bytes] of [
      [{ 'content-length': UPLOAD_LIMIT + 1 }, 1],
      [{}, UPLOAD_LIMIT + 1],
    ] as any) {
      const upload = startUpload(headers);
      upload.write('x'.repeat(bytes));
      assert.equal(await statusOf(upload), 413);
    }
    await assertOldOneKept('too_large');
  });

  it('stops before the disk is full, while receiving and while writing', async () => {
    const rooms = [1000, 1e9, 20_000];
    const cramped = new AircraftRegistry(folder, LIMITS, async () => LIMITS.spareDiskBytes + rooms.shift()!);
    await assert.rejects(cramped.import(Readable.from([masterFile(20)])), /disk is too full/);
    await importInto(cramped, masterFile(500));
    await assertOldOneKept('disk_full', cramped);
  });

  it('tells of an import that a crash ended, and clears its files', async () => {
    const [upload, crashed] = [new PassThrough(), scratchFolder()];
    const refused = assert.rejects(registry.import(upload), /cancelled/);
    upload.write('x');
    await arrival(1);
    cpSync(folder, crashed, { recursive: true });
    await Promise.all([registry.cancel(), refused]);
    const restarted = new AircraftRegistry(crashed);
    await restarted.load();
    await assertOldOneKept('interrupted', restarted);
    assert.deepEqual(readdirSync(crashed), ['registry.db']);
  });

  it('replaces a stored file that is damaged, and deletes the registry', async () => {
    writeFileSync(join(folder, 'registry.db'), 'x'.repeat(5000));
    assert.match((await registry.status()).failure.message, /cannot be read .* Import it again/);
    assert.equal((await importInto(registry, masterFile(3))).loaded.rows, 3);
    await api('aircraft-registry', { method: 'DELETE' });
    assert.deepEqual(await api('aircraft-registry/matches?id=N100AA'), {
      loaded: false,
      total: 0,
      matches: [],
    });
  });
});
