import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Site } from '../features/site.js';
import { SECOND } from '../model/time.js';
import { newToken } from '../relay/claims.js';
import { type Relay, startRelay } from '../relay/relay.js';
import { HOUSE } from '../simulator/station/demo-house.js';

const HOST = '127.0.0.1';
/** A claim is bound to its address, so a demo that keeps its folder wants the same port each time. */
const USUAL_PORT = 1891;
const ANY_PORT = 0;
const PATIENCE_MS = 30 * SECOND;
const LAMP = HOUSE.find(({ type, state }) => type === 'light' && !state?.on)!.deviceId;

export interface DemoRelay {
  url: string;
  /** Gives what to paste into a shell to claim the station and switch a light, once that would work. */
  instructions(site: Site): Promise<string>;
  stop(): Promise<void>;
}

async function instructions(url: string, token: string, { cloud, station }: Site): Promise<string> {
  const isReady = (): boolean => cloud.link !== undefined && station.device(LAMP)?.status === 'online';
  const deadline = performance.now() + PATIENCE_MS;
  while (!isReady() && performance.now() < deadline) await sleep(100);
  if (!cloud.link) return `\nA relay is running at ${url}, but no flow links to it: import the Cloud flow.`;

  const { claim } = cloud.link;
  const findId = claim ? `relay claim -d "$CODE" | cut -d'"' -f4` : `relay "" | cut -d'"' -f6`;
  return [
    '',
    `A relay stands in for a cloud. To ${claim ? 'claim the station and ' : ''}switch a light through it (more in docs/relay.md):`,
    `  RELAY=${url}`,
    `  TOKEN=${token}`,
    ...(claim ? [`  CODE='${JSON.stringify(claim)}'`] : []),
    '  relay() { curl -sS -H "Authorization: Bearer $TOKEN" "$RELAY/api/stations/$@"; echo; }',
    `  ID=$(${findId})`,
    `  relay "$ID/devices/${LAMP}/command" -d '{"action":"toggle"}'`,
  ].join('\n');
}

/** A relay on loopback, with a token for this run only. */
export async function startDemoRelay(folder: string): Promise<DemoRelay> {
  const token = newToken();
  const options = { data: join(folder, 'relay'), host: HOST, token, behindProxy: false };
  const startOn = (port: number): Promise<Relay> => startRelay({ ...options, port }, console);
  const relay = await startOn(USUAL_PORT).catch(() => startOn(ANY_PORT));
  const url = `http://${HOST}:${relay.port}`;
  return { url, instructions: (site) => instructions(url, token, site), stop: () => relay.stop() };
}
