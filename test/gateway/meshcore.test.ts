import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { littleEndian } from '../../runtime/simulator/meshcore/wire.js';
import { serveOverTcp } from '../../runtime/simulator/radio.js';
import { CREW_KEY, idOf, PASSWORD, PIN, simulatedRadio } from '../protocols/meshcore/support.js';
import { eventually } from '../support/environment.js';
import { startGateway } from '../support/gateway.js';

const WRONG_PASSWORD = 'wr0ng-h0rse';

describe('A gateway with a MeshCore radio', () => {
  const { radio, hill, marta } = simulatedRadio();
  let server, gateway;

  const observations = async (query) => (await gateway.api(`observations?${query}`)).items;
  const closed = (id) =>
    eventually(async () => {
      const command = await gateway.api(`commands/${id}`);
      assert.ok(command.closedAt, JSON.stringify(command));
      return command;
    }, 30_000);
  const issue = (target, name, params?) =>
    gateway.api('commands', { body: { entity: `meshcore:${target}`, name, params } });
  const run = async (target, name, params?) => closed((await issue(target, name, params)).id);

  async function confirmed(target, name, params?) {
    const command = await run(target, name, params);
    assert.equal(command.status, 'confirmed', JSON.stringify(command));
    return command.results[0];
  }

  async function configure(type, settings) {
    await gateway.deploy((flows) =>
      flows.map((node) =>
        node.z === 'f5a1040000000000' && node.type === type ? { ...node, ...settings } : node,
      ),
    );
  }

  before(async () => {
    radio.hearText(marta, 'Sent while you were away');
    server = await serveOverTcp(radio);
    gateway = await startGateway({ args: ['--radio', `meshcore:tcp://127.0.0.1:${server.port}`] });
    await eventually(async () => assert.equal((await observations('kind=message')).length, 1));
  });
  after(async () => {
    await gateway?.stop();
    await server.stop();
  });

  it('shows contacts as devices that it has not heard itself', async () => {
    const { name, role, position, lastSeen } = await gateway.api(`entities/${idOf(hill)}`);
    assert.deepEqual([name, role, position.lat, lastSeen], ['Hill', 'repeater', 48.1234, null]);
  });

  it('holds a second transmission back, while local commands go ahead', async () => {
    assert.equal((await run('*', 'send_advert', { flood: true })).status, 'sent');
    const held = await issue('*', 'send_chan_msg', { channel: 1, message: 'Lunch' });
    assert.equal((await confirmed('*', 'get_battery')).data.level, 4012);
    assert.equal((await gateway.api(`commands/${held.id}`)).status, 'queued');

    await configure('field-commands', { spacingS: 0 });
    assert.equal((await closed(held.id)).status, 'sent');
    assert.equal(radio.requests.filter((request) => request.includes('Lunch')).length, 1);
  });

  it('queries and renames the radio, reads its telemetry and traces a path', async () => {
    const { entity, data } = await confirmed('Base', 'device_query');
    assert.deepEqual([entity, data.model], [idOf(radio), 'Heltec V3']);
    await confirmed('*', 'set_name', { name: 'Camp' });
    await eventually(async () => assert.equal((await gateway.api(`entities/${entity}`)).name, 'Camp'));
    assert.equal((await confirmed('*', 'send_telemetry_req')).data['device.voltage'], 4.01);
    const hop = hill.key.toString('hex', 0, 2);
    assert.equal(
      (await confirmed('*', 'send_trace', { path: hop })).detail,
      `It came back through ${hop}; the weakest hop had an SNR of 7.25 dB`,
    );
  });

  it('sends a message again after a lost ACK, and its recipient sees it once', async () => {
    radio.air.acksToLose = 1;
    radio.air.suggestedTimeoutMs = 1;
    const { status, attempts } = await run('marta', 'send_msg', { message: 'Coming?' });
    radio.air.suggestedTimeoutMs = 4000;
    assert.deepEqual([status, marta.inbox.length], ['confirmed', 1]);
    assert.ok(attempts >= 2);
    const messages = await observations(`kind=message&entity=${idOf(marta)}`);
    assert.deepEqual(messages.map(({ text }) => text).sort(), ['Re: Coming?', 'Sent while you were away']);
  });

  it('fails a refused login at once, and logs in and off', async () => {
    const { status, detail, attempts } = await run('Hill', 'send_login', { password: WRONG_PASSWORD });
    assert.deepEqual([status, detail, attempts], ['failed', 'The login was refused', 1]);
    assert.equal((await confirmed('Hill', 'send_login', { password: PASSWORD })).data.is_admin, true);
    await confirmed(hill.prefix.toString('hex'), 'send_logoff');
  });

  it('logs in with the stored password, and stores the telemetry', async () => {
    hill.loggedIn = false;
    await configure('field-meshcore', {
      credentials: { passwords: `${hill.key.toString('hex')}=${PASSWORD}` },
    });
    await confirmed('Hill', 'send_telemetry_req');
    await eventually(async () => {
      const { values, position } = await gateway.api(`entities/${idOf(hill)}`);
      assert.deepEqual([values['device.battery_level'], position.altitudeM], [75, 520]);
    });
  });

  it("refuses what does not fit behind the radio's name", async () => {
    await assert.rejects(issue('*', 'send_chan_msg', { message: 'x'.repeat(155) }), /154 are left/);
  });

  it('has no password, PIN or channel key in its folder, log or API', async () => {
    const { items: frames } = await gateway.api('frames?limit=200');
    const paths = ['commands', 'entities', 'observations?limit=500', 'stats', 'sources', '/editor/flows'];
    const replies = await Promise.all(
      [...paths, ...frames.map(({ seq }) => `frames/${seq}`)].map((path) => gateway.api(path)),
    );
    const files = readdirSync(gateway.data, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map((entry) => readFileSync(join(entry.parentPath, entry.name)));
    const everything = Buffer.concat([
      ...files,
      Buffer.from(gateway.output() + JSON.stringify([frames, replies])),
    ]);

    assert.ok(Buffer.concat(files).includes('Crew/1 + #2'), 'The search must reach the journal');
    assert.match(JSON.stringify(replies), /CHANNEL_INFO/);
    // The PIN with the bytes before it, since four bytes alone could occur by chance.
    const pin = Buffer.of(175, 8, ...littleEndian(PIN));
    for (const secret of [Buffer.from(PASSWORD), Buffer.from(WRONG_PASSWORD), CREW_KEY, pin]) {
      for (const form of [secret, secret.toString('hex'), secret.toString('base64')]) {
        assert.ok(!everything.includes(form), `Found ${secret.toString('hex')}`);
      }
    }
    assert.doesNotMatch(gateway.output() + JSON.stringify(replies), new RegExp(`\\b${PIN}\\b`));
  });
});
