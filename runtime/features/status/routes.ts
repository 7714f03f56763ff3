import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { bleAdapter } from '../../links/ble/adapter.js';
import { BluetoothStatus } from '../../model/api/bluetooth.js';
import { onlyPage, Page } from '../../model/api/page.js';
import { SiteInfo, SourceStatus, Stats } from '../../model/api/status.js';
import { packageVersion } from '../../support/paths.js';
import { MEGABYTE } from '../retention/retention.js';
import { LocalFile, notFound, type Route, route } from '../route.js';
import type { Site } from '../site.js';
import { statsOf } from './stats.js';

export function mapFileOf({ options, settings }: Site): string | undefined {
  const path = resolve(options.folder, settings.mapFile);
  return existsSync(path) ? path : undefined;
}

async function infoOf(site: Site): Promise<SiteInfo> {
  const { name, maxMegabytes, historyDays, tileUrl, tileAttribution } = site.settings;
  return {
    name,
    version: packageVersion(),
    demo: site.options.demo ?? false,
    editorPath: site.options.editorPath,
    storage: {
      bytes: await site.store.database.usedBytes(),
      maxBytes: Math.round(maxMegabytes * MEGABYTE),
      historyDays,
    },
    map: { offlineTiles: mapFileOf(site) !== undefined, tileUrl, tileAttribution },
  };
}

export const statusRoutes = (site: Site): Route[] => [
  route(
    {
      method: 'get',
      path: '/site',
      summary: 'Describe this site',
      role: 'viewer',
      scope: 'agent',
      reply: SiteInfo,
    },
    () => infoOf(site),
  ),
  route(
    {
      method: 'get',
      path: '/stats',
      summary: 'Count what has arrived',
      role: 'viewer',
      scope: 'agent',
      reply: Stats,
    },
    () => statsOf(site),
  ),
  route(
    {
      method: 'get',
      path: '/sources',
      summary: 'List the inputs and their state',
      role: 'viewer',
      scope: 'agent',
      reply: Page(SourceStatus),
    },
    () => onlyPage(site.sources.statuses()),
  ),
  route(
    {
      method: 'get',
      path: '/bluetooth',
      summary: "Ask whether the gateway's Bluetooth can be used",
      role: 'viewer',
      reply: BluetoothStatus,
    },
    () => bleAdapter.ask(),
  ),
  route(
    {
      method: 'get',
      path: '/map/tiles.pmtiles',
      summary: 'Read the offline map',
      role: 'viewer',
      reply: 'application/vnd.pmtiles',
    },
    () => new LocalFile(mapFileOf(site) ?? notFound('offline map file')),
  ),
];
