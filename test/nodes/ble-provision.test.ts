import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { WIFI, withWorkshop } from '../features/provisioning/workshop.js';
import { eventually } from '../support/environment.js';
import { helper } from '../support/flows.js';

describe('field-ble-provision', () => {
  const shop = withWorkshop();
  const outcomes = (count) =>
    eventually(() => {
      assert.equal(shop.received.length, count);
      return shop.received.map(({ topic, payload }) => [topic, payload.failure?.code].join(' ').trim());
    });

  it('adds many devices in turn, goes on after a failure, and shows no secret anywhere', async () => {
    await shop.open();
    const node = helper.getNode('provision');
    const [ports, attempts] = [[], []];
    node.on('call:send', ({ args: [messages] }) => ports.push(messages.findIndex(Boolean)));
    shop.provisioning.attempts.on('change', (attempt) => attempts.push(attempt));
    const echoing = shop.improv({ url: `http://device.test/?key=${WIFI.password}` });
    const [station, failing] = [shop.station(), shop.improv()];
    const wrong = 'a-wrong-password';

    shop.send('provision', {
      batch: 7,
      payload: [
        { externalId: station.id, ...WIFI },
        { externalId: failing.id, psk: wrong },
      ],
    });
    shop.send('provision', { payload: echoing.spec.address });
    shop.send('provision', { payload: { externalId: 'nobody', ...WIFI } });
    shop.send('provision', { payload: Buffer.from(JSON.stringify(WIFI)) });
    assert.deepEqual(await outcomes(3), [
      `succeeded/${station.id}`,
      `succeeded/${echoing.id}`,
      `failed/${failing.id} wrong_password`,
    ]);
    assert.equal(shop.received[2].batch, 7);
    await eventually(() => assert.deepEqual(ports, [0, 0, 1]));
    const begun = attempts.filter(({ step }) => step !== 'waiting').map(({ externalId }) => externalId);
    assert.equal(begun.filter((id, index) => id !== begun[index - 1]).length, 3, 'They do not overlap');
    assert.match(shop.caught[0].error.message, /payload.externalId must look like/);
    assert.match(shop.caught[1].error.message, /must be a device/);
    await eventually(() => assert.ok(node.status.calledWithMatch({ text: 'status.failed.wrong_password' })));
    await eventually(() => assert.ok(shop.site.store.entities.get(`station:${station.id}`).values.on));

    const told = [
      shop.received,
      shop.caught,
      attempts,
      node.status.args,
      helper.log().args,
      shop.provisioning.setup(),
    ];
    const files = readdirSync(shop.folder).map((name) => readFileSync(join(shop.folder, name), 'latin1'));
    const everything = inspect(told, { depth: null, maxArrayLength: null }) + files.join('');
    assert.ok(files.some((file) => file.includes(station.id)));
    for (const secret of [WIFI.password, wrong, station.saved.device_token])
      assert.ok(!everything.includes(secret));
  });

  it('adds everything nearby that matches, the nearest first', async () => {
    await shop.open();
    const [near, nearest] = [
      shop.improv({ name: 'Plug 1', rssi: -55 }),
      shop.improv({ name: 'plug 2', rssi: -40 }),
    ];
    shop.improv({ name: 'Plug next door', rssi: -85 });
    shop.improv({ name: 'Lamp', rssi: -40 });
    shop.station({ name: 'Plug 3', rssi: -40 });
    const { candidates } = shop.provisioning;
    const stop = candidates.watch();
    await eventually(() => assert.equal(candidates.all().length, 5));
    const nearby = { method: 'improv', namePrefix: 'Plug', minRssi: -60, listenS: 0.3 };
    shop.send('provision', { payload: { nearby } });
    assert.deepEqual(await outcomes(2), [`succeeded/${nearest.id}`, `succeeded/${near.id}`]);
    stop();

    shop.air.setState('unsupported');
    shop.send('provision', { payload: { nearby } });
    assert.equal((await outcomes(3))[2], 'failed no_bluetooth');
  });

  it('needs a network, ignores a replayed message, and adds a device once', async () => {
    await shop.open({ ssid: '' });
    const [replayed, device] = [shop.improv(), shop.improv()];
    shop.send('provision', { payload: replayed.id, replay: true });
    shop.send('provision', { payload: device.id });
    assert.deepEqual(await outcomes(1), [`failed/${device.id} no_wifi`]);
    assert.equal(shop.air.running.size, 0);

    const payload = { externalId: device.id, ...WIFI };
    shop.send('provision', { payload });
    shop.send('provision', { payload });
    assert.deepEqual((await outcomes(3)).slice(1), [
      `failed/${device.id} conflict`,
      `succeeded/${device.id}`,
    ]);
  });
});
