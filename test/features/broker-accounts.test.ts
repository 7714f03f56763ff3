import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import fc from 'fast-check';
import { PRESETS } from '../../runtime/features/broker-accounts/presets.js';
import { Site } from '../../runtime/features/site.js';
import { statsOf } from '../../runtime/features/status/stats.js';
import { Permissions } from '../../runtime/links/mqtt/permissions.js';
import { filtersOverlap, topicMatcher } from '../../runtime/links/mqtt/topics.js';
import { connected, message, receiver, useHarness } from '../links/mqtt/harness.js';
import { createAuthority } from '../support/certificates.js';
import { eventually, freePort, scratchFolder } from '../support/environment.js';
import { withFlows } from '../support/flows.js';
import { findProgram, needsPrograms } from '../support/programs.js';
import { holds } from '../support/property.js';
import { quietLog } from '../support/site.js';

const PASSWORD = 'correct horse';
const RULES = { publish: ['barn/up/#'], subscribe: ['barn/down/#'] };
const codesOf = (broker) => broker.refusals.map(({ code }) => code);
const hears = (client, texts) => eventually(() => assert.deepEqual(client.texts, texts));
const closing = (client) => once(client, 'close');

describe('broker accounts', () => {
  const harness = useHarness();
  let site, accounts, broker, release;
  const as = (username, options = {}) =>
    harness.client(broker.port, { username, password: PASSWORD, ...options });

  async function start(options = {}) {
    broker = await harness.embedded(options);
    release = accounts.govern(broker);
    broker.start();
    await connected(broker);
  }

  before(async () => {
    site = await Site.open({ folder: scratchFolder(), log: quietLog });
    accounts = site.brokerAccounts;
    await accounts.create({ name: 'barn', password: PASSWORD, ...RULES });
  });
  afterEach(async () => {
    release();
    await accounts.setRules('barn', RULES);
  });
  after(() => site.close());

  it('acknowledges and drops what is outside the rules, and keeps the connection', async () => {
    await start();
    const inbox = receiver(broker, ['#']);
    const [barn, watcher] = [await as('barn'), await harness.client(broker.port)];
    await watcher.subscribeAsync('#');
    for (const qos of [0, 1, 2]) await barn.publishAsync('house/door', 'forged', { qos, retain: true });
    await barn.publishAsync('$SYS/x', 'forged', { qos: 1 });
    await barn.publishAsync('barn/up/t', 'real', { qos: 1, retain: true });
    await inbox.has(['real']);
    await hears(watcher, ['real']);
    await watcher.subscribeAsync(['house/door', 'barn/up/t']);
    await hears(watcher, ['real', 'real']);
    assert.deepEqual(codesOf(broker), Array(4).fill('publish_denied'));
    assert.match(broker.refusals[0].message, /barn may not publish on "house\/door"/);
  });

  it('gives a wildcard only what is allowed: retained, live and queued', async () => {
    await start();
    const both = async (text, options = {}) => {
      await broker.publish(message('house/key', 'secret', options));
      await broker.publish(message('barn/down/x', text, options));
    };
    await both('retained', { retain: true });
    const session = { clientId: 'one', clean: false };
    const barn = await as('barn', session);
    for (const filter of ['house/#', '$SYS/#']) await assert.rejects(barn.subscribeAsync(filter, { qos: 1 }));
    await barn.subscribeAsync('#', { qos: 1 });
    await hears(barn, ['retained']);
    await both('live');
    await hears(barn, ['retained', 'live']);
    // Its answer comes after the broker has read the acknowledgements.
    await barn.publishAsync('barn/up/t', '', { qos: 1 });
    await barn.endAsync();
    await both('queued');
    await hears(await as('barn', session), ['queued']);
    assert.deepEqual(codesOf(broker), ['subscribe_denied', 'subscribe_denied']);
  });

  it('judges a last will by the rules', async () => {
    await start();
    const inbox = receiver(broker, ['#']);
    for (const topic of ['house/alarm', 'barn/up/gone'])
      (await as('barn', { will: { topic, payload: topic } })).stream.destroy();
    await eventually(() => assert.deepEqual(codesOf(broker), ['publish_denied']));
    await inbox.has(['barn/up/gone']);
  });

  it("keeps others from an account's client id and queue", async () => {
    await start();
    const session = { clientId: 'one', clean: false };
    const barn = await as('barn', session);
    await barn.subscribeAsync('barn/down/#', { qos: 1 });
    await barn.endAsync();
    await broker.publish(message('barn/down/x', 'queued'));
    for (const clientId of ['one', 'barn\0one']) await harness.client(broker.port, { clientId, clean: true });
    await hears(await as('barn', session), ['queued']);
  });

  it('applies new rules to connected clients, and has one ask again for what was refused', async () => {
    await start();
    const inbox = receiver(broker, ['house/#', 'barn/up/#']);
    const [barn, refused] = [await as('barn'), await as('barn')];
    await barn.subscribeAsync('#');
    await assert.rejects(refused.subscribeAsync('yard/#'));
    await Promise.all([
      closing(refused),
      accounts.setRules('barn', { publish: ['house/#'], subscribe: ['yard/#'] }),
    ]);
    for (const topic of ['barn/up/t', 'house/t']) await barn.publishAsync(topic, topic, { qos: 1 });
    for (const topic of ['barn/down/x', 'yard/x']) await broker.publish(message(topic, topic));
    await inbox.has(['house/t']);
    await hears(barn, ['yard/x']);
    assert.equal(accounts.get('barn').clients, 1);
  });

  it('drops clients at a new password or removal, and leaves nothing to a later account of that name', async () => {
    await start();
    const inbox = receiver(broker, ['barn/up/#']);
    const { password } = await accounts.create({ name: 'shed', ...RULES });
    const session = { clientId: 'one', clean: false, will: { topic: 'barn/up/gone', payload: 'will' } };
    const first = await as('shed', { ...session, password });
    await first.subscribeAsync('barn/down/#', { qos: 1 });
    const neighbour = await as('barn', { clientId: 'one' });
    assert.ok(first.connected);

    await Promise.all([closing(first), accounts.setPassword('shed', PASSWORD)]);
    await assert.rejects(as('shed', { password }), { code: 4 });
    await Promise.all([closing(await as('shed', session)), accounts.remove('shed')]);
    await assert.rejects(as('shed'), { code: 4 });
    await broker.publish(message('barn/down/x', 'for the old one'));

    await accounts.create({ name: 'shed', password: PASSWORD, ...RULES });
    const heir = await as('shed', session);
    await heir.subscribeAsync('barn/down/new', { qos: 1 });
    await broker.publish(message('barn/down/new', 'new'));
    await hears(heir, ['new']);
    assert.deepEqual([inbox.texts(), neighbour.connected], [[], true]);
  });

  it('leaves the shared account and anonymous clients as they were', async () => {
    await start({ username: 'site', password: 'shared secret' });
    await (await as('site', { password: 'shared secret' })).subscribeAsync('house/#');
    await start({ allowAnonymous: true });
    await (await as('meshdev', { password: 'from the factory' })).subscribeAsync('house/#');
    await assert.rejects((await as('barn')).subscribeAsync('house/#'));
  });

  it('reports wrong logins to the firewall, and obeys it', async () => {
    await start();
    const { firewall } = site;
    const failures = [];
    firewall.noteFailure = (address) => failures.push(address);
    await assert.rejects(as('nobody'), { code: 4 });
    assert.deepEqual(failures, ['127.0.0.1']);
    // It never blocks this machine, from which the test connects.
    firewall.admitConnection = () => false;
    as('barn').catch(() => {});
    await eventually(() => assert.deepEqual(codesOf(broker), ['bad_credentials', 'firewall']));
    delete firewall.admitConnection;
  });

  it('stores no password, and refuses a taken name or a bad rule', async () => {
    await start();
    const rows = await site.store.writer.selectFrom('documents').select('body').execute();
    assert.match(JSON.stringify(rows), /scrypt/);
    assert.doesNotMatch(JSON.stringify([rows, accounts.list()]), /horse/);
    await assert.rejects(accounts.create({ name: 'barn', ...RULES }), /exists already/);
    for (const rule of ['a/#/b', 'a+', '', '$SYS/#', '*/a#'])
      await assert.rejects(accounts.setRules('barn', { ...RULES, publish: [rule] }), {
        code: 'invalid_filter',
      });
  });

  describe('over MQTTS', () => {
    needsPrograms('mosquitto_pub', 'openssl');

    it('serves mosquitto_pub, after naming what was wrong with the files', async () => {
      const authority = createAuthority();
      const [files, other] = [authority.issue('broker'), authority.issue('other')];
      const tls = { port: await freePort(), certFile: files.certFile, keyFile: `${files.keyFile}.used` };
      await start({ tls });
      const fault = () => accounts.describeBrokers().at(-1).fault;
      const tryKey = (file) => (copyFileSync(file, tls.keyFile), broker.tls.renew());
      assert.match(fault(), /key file .*used does not exist/);
      await as('barn');
      await tryKey(files.certFile);
      assert.match(fault(), /holds no private key/);
      await tryKey(files.keyFile);
      assert.equal(fault(), undefined);
      await tryKey(other.keyFile);
      assert.match(fault(), /do not belong together/);

      const inbox = receiver(broker, ['#']);
      const publish = (topic, ...rest) =>
        promisify(execFile)(findProgram('mosquitto_pub'), [
          ...['-h', '127.0.0.1', '-p', String(tls.port), '-u', 'barn', '-P', PASSWORD],
          ...['-q', '1', '-t', topic, '-m', topic, ...rest],
        ]);
      for (const topic of ['house/door', 'barn/up/t']) await publish(topic, '--cafile', files.caFile);
      await inbox.has(['barn/up/t']);
      await assert.rejects(publish('barn/up/t'));
      await eventually(() => assert.match(broker.refusals.at(-1).message, /does not speak TLS/));
    });
  });
});

describe("broker accounts in a user's own Node-RED", () => {
  const flows = withFlows();
  const harness = useHarness();

  it('binds clients from the first one on, and counts refusals', async () => {
    const before = await Site.open({ folder: flows.folder, log: quietLog });
    await before.brokerAccounts.create({ name: 'barn', password: PASSWORD, ...RULES });
    await before.close();
    const { caFile, certFile, keyFile } = createAuthority().issue('broker', { passphrase: 'open up' });
    const tlsPort = await freePort();
    await flows.load([{ id: 'in', type: 'field-mqtt-in', topics: '#', wires: [['out']] }], {
      broker: { tlsPort, tlsCertFile: certFile, tlsKeyFile: keyFile },
      credentials: { broker: { tlsPassphrase: 'open up' } },
    });
    const login = { username: 'barn', password: PASSWORD };
    const barn = await harness.client(tlsPort, { protocol: 'mqtts', ca: readFileSync(caFile), ...login });
    for (const topic of ['house/door', 'barn/up/t']) await barn.publishAsync(topic, 'x', { qos: 1 });
    await eventually(() =>
      assert.deepEqual(
        flows.received.map(({ topic }) => topic),
        ['barn/up/t'],
      ),
    );
    await eventually(() => assert.deepEqual(statsOf(flows.site).rejected, { publish_denied: 1 }));
  });
});

describe('topic rules', () => {
  it('find an overlap exactly when some topic matches both filters', () => {
    const filter = fc
      .tuple(fc.array(fc.constantFrom('a', 'b', '+'), { minLength: 1, maxLength: 3 }), fc.boolean())
      .map(([levels, isOpen]) => [...levels, ...(isOpen ? ['#'] : [])].join('/'));
    const below = (topic, depth) =>
      depth === 0
        ? [topic]
        : [topic, ...['a', 'b'].flatMap((level) => below(`${topic}/${level}`, depth - 1))];
    const topics = [...below('a', 3), ...below('b', 3)];
    holds(
      fc.property(filter, filter, (one, other) => {
        const shared = topics.filter(topicMatcher([one])).some(topicMatcher([other]));
        assert.equal(filtersOverlap(one, other), shared);
      }),
    );
  });

  it('have a preset that may publish whatever each shipped flow subscribes to', () => {
    const flowOf = {
      meshtastic: 'meshtastic',
      meshcore: 'meshcore',
      cbor: 'cbor-sensors',
      presence: 'presence',
      station: 'station',
    };
    for (const [preset, flow] of Object.entries(flowOf)) {
      const nodes = JSON.parse(readFileSync(new URL(`../../flows/${flow}.json`, import.meta.url), 'utf8'));
      const { mayPublish } = new Permissions(PRESETS[preset]);
      for (const filter of nodes.find(({ type }) => type === 'field-mqtt-in').topics.split(', '))
        assert.ok(mayPublish(filter.replace('*', 'msh/EU_868').replace(/[+#]/g, 'x')), filter);
      assert.equal(mayPublish('meshcore/command/send_msg'), false);
    }
  });
});
