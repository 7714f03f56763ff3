import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { get } from 'node:https';
import { join } from 'node:path';
import { createAuthority } from '../support/certificates.js';
import { eventually, freePort, scratchFolder } from '../support/environment.js';
import { CLI } from '../support/gateway.js';
import { needsPrograms } from '../support/programs.js';
import { OWNER_TOKEN, relayClient } from '../support/relay.js';
import { CODE, useRelays, waitForClaim } from './station.js';

describe('fieldstation relay', () => {
  const open = useRelays();

  it('reads flags and its own variables, and prints its token only once', async () => {
    const [data, port] = [scratchFolder(), await freePort()];
    const url = `http://127.0.0.1:${port}`;
    const env = { ...process.env, FIELDSTATION_RELAY_PORT: String(port), FIELDSTATION_PORT: 'not its own' };
    const child = spawn(process.execPath, [CLI, 'relay', '--data', data], { env, cwd: scratchFolder() });
    const exited = once(child, 'exit');
    let output = '';
    let token;
    child.stdout.on('data', (chunk) => (output += chunk));
    try {
      token = await eventually(() => /Token +(\w+)\n/.exec(output)[1]);
      assert.ok(output.includes(`--cloud ${url}\n`));
      assert.deepEqual(await relayClient(url, token).api(''), { items: [] });
    } finally {
      child.kill('SIGTERM');
    }
    assert.deepEqual(await exited, [0, null]);
    assert.ok(!readFileSync(join(data, 'claims.json'), 'utf8').includes(token));

    const statusWith = async (bearer) => (await relayClient(url, bearer).request('')).status;
    const again = await open({ data, port, token: undefined });
    assert.deepEqual([again.newToken, await statusWith(token)], [undefined, 200]);
    await again.restart({ token: OWNER_TOKEN });
    assert.deepEqual([await statusWith(token), await statusWith(OWNER_TOKEN)], [401, 200]);
  });

  it('names a busy port, and has then made no token', async () => {
    const { port } = await open();
    const data = scratchFolder();
    await assert.rejects(open({ data, port, token: undefined }), /in use by another program.*--port/);
    assert.ok((await open({ data, token: undefined })).newToken);
  });

  describe('with TLS', () => {
    needsPrograms('openssl');

    it('serves stations and the owner, and names what is wrong with its files', async () => {
      const { caFile, certFile: tlsCert, keyFile: tlsKey } = createAuthority().issue('relay');
      await assert.rejects(open({ tlsCert }), /go together/);
      await assert.rejects(
        open({ tlsCert, tlsKey: `${tlsKey}.gone` }),
        /Cannot use --tls-cert.*relay.key.gone/,
      );
      await assert.rejects(open({ tlsCert: caFile, tlsKey }), /Cannot use --tls-cert.*mismatch/);

      const relay = await open({ tlsCert, tlsKey });
      const ca = readFileSync(caFile);
      await waitForClaim(relay, CODE, { ca });
      const headers = { authorization: `Bearer ${OWNER_TOKEN}` };
      const [response] = await once(get(`${relay.url}/api/stations`, { ca, headers }), 'response');
      assert.equal(response.resume().statusCode, 200);
    });
  });
});
