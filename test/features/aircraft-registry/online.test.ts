import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import fc from 'fast-check';
import { readDeclarations } from '../../../runtime/features/aircraft-registry/declarations.js';
import { OnlineLookUp } from '../../../runtime/features/aircraft-registry/online.js';
import { Site } from '../../../runtime/features/site.js';
import { MINUTE } from '../../../runtime/model/time.js';
import { freePort, scratchFolder } from '../../support/environment.js';
import { holds } from '../../support/property.js';
import { quietLog } from '../../support/site.js';

const SERIAL = '1581F4XKD22BA0012345';
const FOUND = JSON.stringify({ data: { items: [{ makeName: 'Acme', modelName: 'Hover 2' }] } });

describe('the online look-up', () => {
  let site, server, url, online, fresh, now, asked, answer;

  before(async () => {
    site = await Site.open({ folder: scratchFolder(), log: quietLog });
    fresh = await site.onlineLookUp.settings();
    const port = await freePort();
    url = `http://127.0.0.1:${port}/serialNumbers`;
    server = createServer((request, response) => {
      asked.push(new URL(request.url!, url).searchParams.get('serialNumber'));
      response.writeHead(answer[0], { location: url }).end(answer[1]);
    }).listen(port, '127.0.0.1');
    await once(server, 'listening');
  });
  beforeEach(async () => {
    [now, asked, answer] = [0, [], [200, FOUND]];
    online = new OnlineLookUp(site.store.writer, () => now);
    await online.configure({ enabled: true, url });
  });
  after(() => Promise.all([server.close(), site.close()]));

  async function requestsAt(minutes, id = SERIAL) {
    now = minutes * MINUTE;
    await online.ask(id);
    return asked.length;
  }

  it('is off at first, and sends nothing while off or for what is no serial number', async () => {
    assert.equal(fresh.enabled, false);
    for (const id of ['drone:60:60:1F:A0:00:01', 'a&b=c', 'N12'])
      assert.equal((await online.ask(id)).outcome, 'not_a_serial');
    await online.configure({ enabled: false, url });
    assert.deepEqual([(await online.ask(SERIAL)).outcome, asked], ['off', []]);
  });

  it('asks once in an hour, however many want to know', async () => {
    const [{ declarations }] = await Promise.all([
      online.ask(`drone:${SERIAL}`),
      online.ask(SERIAL.toLowerCase()),
    ]);
    assert.deepEqual([declarations[0].make, declarations[0].model, asked], ['Acme', 'Hover 2', [SERIAL]]);
    assert.deepEqual([await requestsAt(59), await requestsAt(60)], [1, 2]);
  });

  it('waits 10 minutes after a failure, and with every id if it is told to slow down', async () => {
    answer = [500];
    assert.deepEqual([await requestsAt(0), await requestsAt(9)], [1, 1]);
    answer = [429];
    assert.deepEqual(
      [await requestsAt(10), await requestsAt(19, '1581F1'), await requestsAt(20, '1581F1')],
      [2, 2, 3],
    );
  });

  it('sends at most 10 requests a minute', async () => {
    await Promise.all(Array.from({ length: 15 }, (_, index) => online.ask(`1581F${index}`)));
    assert.deepEqual([asked.length, await requestsAt(1)], [10, 11]);
  });

  it('names the cause of a failure', async () => {
    for (const [given, cause] of [
      [[302], /HTTP 302/],
      [[200, '<html>'], /list of declarations/],
      [[200, ' '.repeat(300_000)], /length/],
    ] as any) {
      answer = given;
      now += 10 * MINUTE;
      assert.match((await online.ask(SERIAL)).cause, cause);
    }
    for (const bad of [
      'nowhere',
      url.replace('http', 'ftp'),
      url.replace('//', '//ann:secret@'),
      `${url}?key=1`,
    ])
      await assert.rejects(online.configure({ enabled: true, url: bad }), /must start with/);
  });

  it('takes only short text from any answer', () =>
    holds(
      fc.property(fc.array(fc.oneof(fc.jsonValue(), fc.record({ makeName: fc.jsonValue() }))), (items) => {
        for (const value of (readDeclarations(JSON.stringify({ data: { items } })) ?? []).flatMap(
          Object.values,
        ))
          assert.ok(value === undefined || (typeof value === 'string' && value.length <= 120));
      }),
      100,
    ));
});
