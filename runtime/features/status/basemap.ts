import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import type { SiteInfo } from '../../model/api/status.js';
import type { Site } from '../site.js';

export function mapFileOf({ options, settings }: Site): string | undefined {
  const path = resolve(options.folder, settings.mapFile);
  return existsSync(path) ? path : undefined;
}

export function basemapOf(site: Site): SiteInfo['map'] {
  const { tileUrl, tileAttribution } = site.settings;
  return { offlineTiles: mapFileOf(site) !== undefined, tileUrl, tileAttribution };
}
