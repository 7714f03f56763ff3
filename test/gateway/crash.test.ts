import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import mqtt from 'mqtt';
import { textFrame } from '../../runtime/simulator/meshtastic/packets.js';
import { eventually } from '../support/environment.js';
import { startGateway } from '../support/gateway.js';
import { startMosquitto } from '../support/mosquitto.js';
import { needsPrograms } from '../support/programs.js';

const MESSAGES = 20_000;
const IN_FLIGHT = 500;

/**
 * Publishes at QoS 1 as a device would, sending again what was not acknowledged. After each fifth it calls `disrupt`,
 * and goes on publishing while that runs.
 */
async function publishThrough(url, total, disrupt, qos: 0 | 1 = 1) {
  const client = await mqtt.connectAsync(url, { clientId: 'device', clean: false, reconnectPeriod: 100 });
  client.on('error', () => {});
  let next = 0;
  const publishUpTo = (end) =>
    Promise.all(
      Array.from({ length: IN_FLIGHT }, async () => {
        while (next < end) {
          const n = next++;
          const { topic, payload } = textFrame(
            { from: 1 + (n % 200), id: n + 1, gateway: 999 },
            `message ${n}`,
          );
          await client.publishAsync(topic, payload, { qos });
        }
      }),
    );
  for (let round = 1; round <= 4; round++) {
    const publishing = publishUpTo((round * total) / 5);
    await disrupt(round);
    await publishing;
  }
  await publishUpTo(total);
  await client.endAsync();
}

async function assertEachStoredOnce(gateway, total) {
  await eventually(async () => assert.ok((await gateway.api('stats')).observations.message >= total), 60_000);
  const texts = [];
  for (let cursor = ''; cursor !== null;) {
    const { items, next } = await gateway.api(
      `observations?kind=message&limit=10000${cursor && `&cursor=${cursor}`}`,
    );
    texts.push(...items.map(({ text }) => text));
    cursor = next;
  }
  assert.deepEqual([texts.length, new Set(texts).size], [total, total]);
  const { observations, rejected } = await gateway.api('stats');
  assert.deepEqual([observations.message, observations.sighting, rejected], [total, total, {}]);
}

for (const through of ['the embedded broker', 'Mosquitto']) {
  describe(`delivery through ${through}`, function () {
    this.timeout(300_000);
    let mosquitto, gateway, url;
    if (through === 'Mosquitto') needsPrograms('mosquitto');

    beforeEach(async () => {
      mosquitto = through === 'Mosquitto' ? await startMosquitto() : undefined;
      gateway = await startGateway({ args: mosquitto ? ['--broker', mosquitto.url] : [] });
      url = mosquitto?.url ?? `mqtt://127.0.0.1:${gateway.mqttPort}`;
    });
    afterEach(async () => {
      await gateway.stop();
      await mosquitto?.stop();
    });

    it('loses none and stores none twice, with four kill -9 during 20,000 messages', async () => {
      await publishThrough(url, MESSAGES, async (round) => {
        // Killed in the middle of this round's frames, while some are journalled and others are not.
        const midway = ((round - 0.7) * MESSAGES) / 5;
        while ((await gateway.api('stats')).frames < midway) await sleep(25);
        await gateway.kill();
        gateway = await gateway.restart();
      });
      await assertEachStoredOnce(gateway, MESSAGES);
    });

    it('loses nothing in full and partial deploys', async () => {
      const renameStores = (round) => (flows) =>
        flows.map((node) => (node.type === 'field-store' ? { ...node, name: `store ${round}` } : node));
      await publishThrough(url, 5000, (round) =>
        gateway.deploy(renameStores(round), round % 2 ? 'full' : 'nodes'),
      );
      await assertEachStoredOnce(gateway, 5000);
    });

    it('misses nothing sent at QoS 0 during deploys either', async () => {
      await publishThrough(url, 2000, () => gateway.deploy(), 0);
      await assertEachStoredOnce(gateway, 2000);
    });
  });
}
