import assert from 'node:assert/strict';
import { once } from 'node:events';
import { mock } from 'node:test';
import { SECOND } from '../../../runtime/model/time.js';
import { PROXY, TOKEN, withServedSite } from './rig.js';

describe('rate limits', () => {
  const rig = withServedSite();
  const limits = {
    signIn: { burst: 3, sustained: 5 },
    strangers: { burst: 20, sustained: 30 },
    credentials: { burst: 1000, sustained: 1000 },
  };
  let now;

  /** How many of so many requests were not turned away. */
  async function served(times, from, path, optionsOf = (_index) => ({})) {
    const calls = Array.from({ length: times }, (_, index) => rig.call(from, path, optionsOf(index)));
    return (await Promise.all(calls)).filter(({ status }) => status !== 429).length;
  }

  beforeEach(async () => {
    await rig.configure({ limits, trustedProxies: [PROXY] });
    now = Math.round(performance.now());
    mock.method(performance, 'now', () => now);
  });
  afterEach(() => mock.restoreAll());

  it('hold a stranger to a burst and to a sustained rate, and say how long to wait', async () => {
    const from = '127.0.1.1';
    const refusal = async () => {
      const { status, headers, body } = await rig.call(from, 'auth/me');
      return [status, body.code, headers['retry-after']];
    };
    assert.equal(await served(22, from, 'auth/me'), 20);
    assert.deepEqual(await refusal(), [429, 'rate_limited', '10']);
    await assert.rejects(once(rig.socketFrom(from, ''), 'open'), /429/);
    now += 10 * SECOND;
    assert.equal(await served(12, from, 'auth/me'), 10);
    assert.deepEqual(await refusal(), [429, 'rate_limited', '590']);
    assert.equal(await rig.statusFrom(from), 200);
  });

  it("leave room for valid tokens, a page's files and this machine", async () => {
    const scanner = await rig.site.tokens.issue('ingest', 'scanner');
    assert.equal(await served(25, '127.0.1.2', 'auth/me', () => ({ token: TOKEN })), 25);
    assert.equal(await served(25, '127.0.1.2', 'auth/me', () => ({ headers: { 'x-api-key': scanner } })), 25);
    assert.equal(await served(25, '127.0.1.2', `/compat/meshmap/stats?access_token=${TOKEN}`), 25);
    assert.equal(await served(25, '127.0.1.2', '/assets/none.js'), 25);
    assert.equal(await served(25, '127.0.0.1', 'auth/me'), 25);
  });

  it('give nothing for made-up tokens, which also cost the neighbours nothing', async () => {
    assert.equal(await served(25, '127.0.1.3', 'auth/me', (index) => ({ token: `made-up-${index}` })), 20);
    assert.equal(await served(1, '127.0.1.3', 'auth/me'), 1);
  });

  it('count visitors apart only behind a trusted proxy, and IPv6 by its /64', async () => {
    assert.equal(await served(25, PROXY, 'auth/me', (index) => ({ via: `192.0.2.${index}` })), 25);
    assert.equal(await served(25, PROXY, 'auth/me', (index) => ({ via: `2001:db8::${index}` })), 20);
    assert.equal(await served(25, '127.0.0.1', 'auth/me', (index) => ({ via: `192.0.2.${index}` })), 20);
  });

  it('allow few failed sign-ins, even from this machine', async () => {
    const fail = (times) => served(times, '127.0.0.1', 'auth/login', () => ({ body: { username: 'ann' } }));
    assert.equal(await fail(4), 3);
    now += 60 * SECOND;
    assert.equal(await fail(3), 2);
  });
});
