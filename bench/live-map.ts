import { loadavg } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Browser, Page } from 'playwright-core';
import type { MeshStats } from '../runtime/model/mesh.js';
import type { ObserverMessage } from '../runtime/simulator/meshcore/packets.js';
import type { Benchmark, Measurement } from './benchmark.js';
import { longestTask } from './live-map/longest-task.js';
import { CENTRE, GridMesh, NODES } from './live-map/traffic.js';
import { type Gateway, launchBrowser, openDashboard, startGateway } from './support.js';

const ROUTES_PER_S = 50;
/** These fill the link history before the browser opens. */
const EARLIER_ROUTES = 4000;
const SETTLE_MS = 4000;
const PAN_MS = 10_000;
/** The whole mesh in clusters, and then single nodes with their names. */
const ZOOMS = [8, 11];
const USUAL_LAYERS =
  'labels,alarms,drones,fences,floorPlans,trails,direct,relayed,coverage,accuracy,estimates';
const MESH_LAYERS = 'routes,traffic,heat,peers,observers,critical';

const statsOf = (gateway: Gateway): Promise<MeshStats> => gateway.api('mesh/stats');

async function publishAll(gateway: Gateway, messages: ObserverMessage[]): Promise<void> {
  for (let start = 0; start < messages.length; start += 200)
    await Promise.all(
      messages.slice(start, start + 200).map(({ topic, payload }) => gateway.publish(topic, payload)),
    );
}

async function untilQuiet(gateway: Gateway): Promise<void> {
  for (let before = -1, routes = 0; routes !== before; await sleep(2000))
    [before, routes] = [routes, (await statsOf(gateway)).routes];
}

/** Publishes at the steady rate, catching up after a late timer, until the returned function is called. */
function startTraffic(gateway: Gateway, mesh: GridMesh): () => void {
  const start = performance.now();
  let sent = 0;
  const timer = setInterval(() => {
    for (; sent < ((performance.now() - start) * ROUTES_PER_S) / 1000; sent++) {
      const { topic, payload } = mesh.nextRoute();
      gateway.publish(topic, payload).catch(() => clearInterval(timer));
    }
  }, 10);
  return () => clearInterval(timer);
}

/** Drags the map round a square, letting go at each corner. */
async function pan(page: Page): Promise<void> {
  const drags = [
    [300, 0],
    [0, 200],
    [-300, 0],
    [0, -200],
  ] as const;
  for (let turn = 0, end = performance.now() + PAN_MS; performance.now() < end; turn++) {
    const [x, y] = drags[turn % drags.length]!;
    await page.mouse.move(620 - x / 2, 420 - y / 2);
    await page.mouse.down();
    await page.mouse.move(620 + x / 2, 420 + y / 2, { steps: 15 });
    await page.mouse.up();
  }
}

async function measure(
  browser: Browser,
  gateway: Gateway,
  zoom: number,
  withMesh: boolean,
): Promise<Measurement[]> {
  const layers = withMesh ? `${USUAL_LAYERS},${MESH_LAYERS}` : USUAL_LAYERS;
  const { page, close } = await openDashboard(browser, gateway, {
    hash: '#/rules',
    reducedMotion: 'no-preference',
  });
  page.setDefaultTimeout(120_000);
  await page.goto(`${gateway.url}/#/map?view=${CENTRE.lat},${CENTRE.lon},${zoom}&layers=${layers}`);
  await page.locator('.node, .cluster').first().waitFor();
  // A layer's canvas is hidden while it has nothing on it.
  for (const pane of withMesh ? ['routes', 'packets', 'traffic', 'heat'] : [])
    await page.locator(`.leaflet-${pane}-pane canvas`).waitFor();
  await sleep(SETTLE_MS);

  const { clockMs, processorMs } = await longestTask(browser, page, () => pan(page));
  await close();
  const name = `${withMesh ? 'Every mesh layer' : 'Baseline, mesh layers off'}, zoom ${zoom}`;
  return [
    {
      name: `${name}: longest task`,
      value: clockMs,
      unit: 'ms',
      ...(withMesh && { target: { under: 200 } }),
    },
    { name: `${name}: in processor time`, value: processorMs, unit: 'ms' },
  ];
}

export const liveMap: Benchmark = {
  description: `panning the map in Chromium with no GPU, with ${NODES} MeshCore nodes and ${ROUTES_PER_S} routes a second from observers over MQTT`,

  async run() {
    const [gateway, browser] = await Promise.all([startGateway({}), launchBrowser()]);
    let stopTraffic: (() => void) | undefined;
    try {
      const mesh = new GridMesh();
      await publishAll(gateway, mesh.introductions());
      await publishAll(
        gateway,
        Array.from({ length: EARLIER_ROUTES }, () => mesh.nextRoute()),
      );
      await untilQuiet(gateway);

      const [before, start] = [await statsOf(gateway), performance.now()];
      stopTraffic = startTraffic(gateway, mesh);
      const results: Measurement[] = [];
      for (const zoom of ZOOMS)
        for (const withMesh of [false, true])
          results.push(...(await measure(browser, gateway, zoom, withMesh)));
      const { routes, links } = await statsOf(gateway);
      const rate = (1000 * (routes - before.routes)) / (performance.now() - start);
      return [
        ...results,
        { name: 'Routes resolved meanwhile', value: rate, unit: 'a second' },
        { name: 'Links at the end', value: links, unit: 'links' },
        { name: 'Load average at the end', value: loadavg()[0]!, unit: '', decimals: 1 },
      ];
    } finally {
      stopTraffic?.();
      await Promise.all([browser.close(), gateway.stop()]);
    }
  },
};
