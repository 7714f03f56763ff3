import assert from 'node:assert/strict';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { request as httpRequest } from 'node:http';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import mqtt from 'mqtt';
import { chromium } from 'playwright-core';
import WebSocket from 'ws';
import { gzipBomb, zipBomb } from '../support/bombs.js';
import { openEditor, openPage, submitSignIn } from '../support/browser.js';
import { createAuthority } from '../support/certificates.js';
import { eventually, freePort } from '../support/environment.js';
import { startGateway } from '../support/gateway.js';
import { startNginx } from '../support/nginx.js';
import { findProgram, needsPrograms } from '../support/programs.js';

const MEGABYTE = 1024 * 1024;
const HEAP_MB = 128;
const PEAK_RESIDENT_MB = 360;
const BOMB_MB = 512;
const HGT_BYTES = 2 * 1201 * 1201;

describe('a gateway on a network', () => {
  let gateway;
  before(async () => {
    const env = { NODE_OPTIONS: `--max-old-space-size=${HEAP_MB}` };
    gateway = await startGateway({ args: ['--trust-proxy', 'loopback'], env });
  });
  after(() => gateway.stop());

  describe('behind nginx, under a sub-path', () => {
    needsPrograms('nginx', 'chromium', 'openssl');
    let nginx, browser, proxied, securePort;
    before(async () => {
      const manual = readFileSync(new URL('../../docs/https.md', import.meta.url), 'utf8');
      const location = /```nginx\n([^`]+)/.exec(manual)![1].replace(':1880', `:${gateway.ports.port}`);
      const { certFile, keyFile } = createAuthority().issue('proxy');
      securePort = await freePort();
      nginx = await startNginx(
        `listen 127.0.0.1:${securePort} ssl; ssl_certificate ${certFile}; ssl_certificate_key ${keyFile}; ${location}`,
      );
      // By a name that is not localhost, a browser sends no Sec-Fetch headers over HTTP, as on a LAN.
      browser = await chromium.launch({
        executablePath: findProgram('chromium'),
        args: ['--disable-gpu', '--host-resolver-rules=MAP station.test 127.0.0.1'],
      });
      proxied = { ...gateway, url: `http://station.test:${nginx.port}/station` };
    });
    after(() => Promise.all([browser?.close(), nginx?.stop()]));

    async function signIn(site, options) {
      const opened = await openPage(browser, site, options);
      await submitSignIn(opened.page, 'admin', gateway.password);
      await opened.page.locator('[data-connection=connected]').waitFor();
      return opened;
    }

    it('signs in where the proxy adds TLS, with cookies that are secure', async () => {
      const url = `https://station.test:${securePort}/station`;
      const { page, close } = await signIn({ url }, { ignoreHTTPSErrors: true });
      const cookies = await page.context().cookies();
      assert.ok(cookies.length > 0 && cookies.every(({ secure, httpOnly }) => secure && httpOnly));
      await close();
    });

    it('signs in at a deep link, shows live updates, and takes changes by cookie', async () => {
      const { page, close } = await signIn(proxied, { hash: '#/devices' });
      assert.equal(await page.evaluate('isSecureContext'), false);
      await gateway.api('observations', {
        body: [{ kind: 'identity', entity: 'cbor:1', name: 'North well' }],
      });
      await page.getByText('North well').first().waitFor();

      const removal = `fetch('api/v1/entities/cbor:1', { method: 'DELETE' }).then(({ status }) => status)`;
      assert.equal(await page.evaluate(removal), 204);
      await page.getByText('North well').first().waitFor({ state: 'detached' });

      await page.reload();
      await page.locator('[data-connection=connected]').waitFor();
      assert.equal(page.url(), `${proxied.url}/#/devices`);
      await close();
    });

    it('runs the editor, with its socket, its code editor and a deploy', async () => {
      const { page, close } = await openEditor(browser, proxied, { hash: 'editor' });
      // A node's status comes only by the socket.
      await page.locator('.red-ui-flow-node-status-label', { hasText: /\w/ }).first().waitFor();
      await page.evaluate(`RED.editor.editJSON({ value: '{"well": 1}', complete() {} })`);
      await page.locator('.monaco-editor', { hasText: 'well' }).waitFor();
      await page.locator('#node-dialog-cancel').click();
      await page.locator('.red-ui-tray').waitFor({ state: 'detached' });

      const deployed = page.waitForResponse(
        (response) => response.request().method() === 'POST' && response.url().endsWith('/flows'),
      );
      await page.evaluate(`RED.nodes.dirty(true), RED.actions.invoke('core:deploy-flows', true)`);
      assert.equal((await deployed).status(), 200);
      await close();
    });
  });

  describe('under a memory cap', () => {
    const post = (path, body, headers = {}) =>
      fetch(gateway.url + path, {
        ...{ method: 'POST', body },
        headers: { authorization: `Bearer ${gateway.token}`, 'content-type': 'application/json', ...headers },
      });

    async function refusalOf(path, body, headers = {}) {
      const response = await post(path, body, headers);
      return `${response.status} ${((await response.json()) as any).code}`;
    }

    afterEach('it still answers, and has stayed small', async () => {
      await gateway.api('stats');
      const status = `/proc/${gateway.pid}/status`;
      if (!existsSync(status)) return;
      const peakMb = Number(/VmHWM:\s*(\d+)/.exec(readFileSync(status, 'utf8'))![1]) / 1024;
      assert.ok(peakMb < PEAK_RESIDENT_MB, `The peak was ${peakMb} MB`);
    });

    it('refuses an oversized body on every route that takes one, before it is sent', async () => {
      const { paths } = await gateway.api('openapi.json');
      const routes = Object.entries<any>(paths).flatMap(([path, item]) =>
        Object.keys(item)
          .filter(
            (method) =>
              item[method].requestBody &&
              !item[method].parameters.some((each) => each.in === 'query' && each.required),
          )
          .map((method) => [method, path.replace(/\{\w+\}/g, '1')]),
      );
      assert.ok(routes.length > 40);
      // Routes that check a password would count these as guesses, so each comes from an address of its own.
      for (const [index, [method, path]] of [...routes, ['post', '/editor/flows']].entries()) {
        const headers = {
          authorization: `Bearer ${gateway.token}`,
          'content-type': 'application/json',
          'content-length': 4096 * MEGABYTE,
          'x-forwarded-for': `192.0.2.${index}`,
        };
        const request = httpRequest(gateway.url + path, { method, headers });
        request.flushHeaders();
        const [response] = await once(request, 'response');
        assert.equal(((await json(response)) as any).code, 'too_large', `${method} ${path}`);
        request.destroy();
      }
    });

    it('refuses a body of no stated length as it passes the limit', async () => {
      const headers = { authorization: `Bearer ${gateway.token}`, 'content-type': 'application/json' };
      const request = httpRequest(`${gateway.url}/api/v1/observations`, { method: 'POST', headers });
      request.write(Buffer.alloc(9 * MEGABYTE, ' '));
      const [response] = await once(request, 'response');
      assert.equal(response.statusCode, 413);
      request.destroy();
    });

    it('refuses JSON that is deep, or all brackets, or compressed', async () => {
      const deep = '['.repeat(2 * MEGABYTE) + ']'.repeat(2 * MEGABYTE);
      const wide = `[${'{},'.repeat(1.5 * MEGABYTE)}{}]`;
      const packed = gzipBomb(BOMB_MB);
      for (const path of ['/api/v1/observations', '/editor/flows']) {
        assert.equal(await refusalOf(path, deep), '400 too_deep');
        assert.equal(await refusalOf(path, wide), '413 too_large');
      }
      assert.equal(await refusalOf('/api/v1/geofences/preview', deep), '400 too_deep');
      for (const path of ['/api/v1/auth/login', '/api/v1/geofences/preview', '/editor/auth/token'])
        assert.equal(
          await refusalOf(path, packed, { 'content-encoding': 'gzip' }),
          '415 unsupported_media_type',
        );
    });

    it('refuses zip bombs wherever it unpacks, whether or not they state their size', async () => {
      const terrain = '/api/v1/terrain/files?name=N48E024.hgt.gz';
      const fences = '/api/v1/geofences/preview';
      for (const [path, bomb, refusal] of [
        [fences, zipBomb('doc.kml', BOMB_MB), '413 too_large'],
        [fences, zipBomb('doc.kml', BOMB_MB, MEGABYTE), '400 malformed'],
        [terrain, zipBomb('N48E024.hgt', BOMB_MB), '400 damaged'],
        [terrain, zipBomb('N48E024.hgt', BOMB_MB, HGT_BYTES), '400 damaged'],
        [terrain, gzipBomb(BOMB_MB), '400 damaged'],
        [terrain, gzipBomb(BOMB_MB, HGT_BYTES), '400 damaged'],
      ])
        assert.equal(await refusalOf(path, bomb), refusal);

      for (const [body, cause] of [
        [zipBomb('MASTER.txt', BOMB_MB), /more than 200 times/],
        [zipBomb('MASTER.txt', BOMB_MB, MEGABYTE), /larger than it states/],
      ] as const) {
        await post('/api/v1/aircraft-registry/import', body);
        await eventually(async () =>
          assert.match((await gateway.api('aircraft-registry')).failure.message, cause),
        );
      }
    });

    it("closes the editor's socket to other origins, and to a stranger who floods it", async () => {
      const url = `${gateway.url.replace('http', 'ws')}/editor/comms`;
      await assert.rejects(once(new WebSocket(url, { origin: 'http://elsewhere.example' }), 'open'), /403/);
      const socket = new WebSocket(url, { origin: gateway.url });
      await once(socket, 'open');
      socket.on('error', () => {}).send(Buffer.alloc(2 * MEGABYTE));
      await new Promise((resolve) => socket.on('close', resolve));
    });
  });

  describe('started again with a certificate, and with another secret key', () => {
    needsPrograms('openssl');
    let ca, httpsPort, mqttsPort;
    before(async () => {
      const { caFile, certFile, keyFile } = createAuthority().issue('station');
      [ca, httpsPort, mqttsPort] = [readFileSync(caFile), await freePort(), await freePort()];
      await gateway.stop();
      writeFileSync(join(gateway.data, 'flows_cred.json'), JSON.stringify({ $: 'ab'.repeat(40) }));
      gateway = await gateway.restart({
        args: [
          '--tls-cert',
          certFile,
          '--tls-key',
          keyFile,
          '--https-port',
          httpsPort,
          '--mqtts-port',
          mqttsPort,
        ],
        env: { FIELDSTATION_SECRET_KEY: 'another key, which is long enough' },
      });
    });

    it('serves the sockets, the editor and the broker with TLS, and prints where', async () => {
      assert.match(gateway.output(), new RegExp(`Editor +https://127.0.0.1:${httpsPort}/editor/`));
      assert.match(gateway.output(), new RegExp(`mqtts://127.0.0.1:${mqttsPort}`));
      for (const path of [`api/v1/live?token=${gateway.token}`, 'editor/comms']) {
        const socket = new WebSocket(`wss://127.0.0.1:${httpsPort}/${path}`, { ca });
        await once(socket, 'open');
        socket.terminate();
      }
      await (
        await mqtt.connectAsync(`mqtts://127.0.0.1:${mqttsPort}`, { ca, reconnectPeriod: 0 })
      ).endAsync();
    });

    it("says that the key has changed, keeps the nodes' credentials aside, and runs the flows", async () => {
      assert.match(gateway.output(), /FIELDSTATION_SECRET_KEY is not the one/);
      assert.equal(
        readdirSync(gateway.data).filter((name) => /^flows_cred\.json\.\d+$/.test(name)).length,
        1,
      );
      assert.match(gateway.output(), /Fieldstation is running/);
      assert.ok((await gateway.request('/readyz')).ok);
    });
  });
});
