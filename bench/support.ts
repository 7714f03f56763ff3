// The tests' helpers, with types. They have none of their own, so a static import would fail the strict check.

import type { Browser, BrowserContextOptions, Page } from 'playwright-core';

export interface Gateway {
  pid: number;
  url: string;
  mqttPort: number;
  token: string;
  api<Reply>(path: string, options?: { body: unknown }): Promise<Reply>;
  publish(topic: string, payload: Buffer): Promise<void>;
  stop(): Promise<unknown>;
}

export interface Mosquitto {
  url: string;
  log(): string;
  stop(): Promise<void>;
}

const load = <Module>(name: string): Promise<Module> =>
  import(`../test/support/${name}.js`) as Promise<Module>;

export const { freePort, scratchFolder } = await load<{
  freePort: () => Promise<number>;
  scratchFolder: () => string;
}>('environment');

export const { findProgram } = await load<{ findProgram: (name: string) => string | undefined }>('programs');

export const { startGateway } = await load<{
  startGateway: (options?: { args?: string[]; data?: string }) => Promise<Gateway>;
}>('gateway');

export const { startMosquitto } = await load<{
  startMosquitto: (options?: { config?: string[] }) => Promise<Mosquitto>;
}>('mosquitto');

export const { launchBrowser, openDashboard } = await load<{
  launchBrowser: () => Promise<Browser>;
  openDashboard: (
    browser: Browser,
    gateway: Gateway,
    options?: BrowserContextOptions & { hash?: string },
  ) => Promise<{ page: Page; close: () => Promise<void> }>;
}>('browser');
