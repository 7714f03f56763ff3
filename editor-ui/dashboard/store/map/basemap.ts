import type { SiteInfo } from '../../../../runtime/model/api/status.js';
import type { Basemap } from '../../../components/map/base/basemap.js';
import { loadPreference } from '../../../preferences.js';
import { offlineTilesUrl } from '../../api/map.js';

/** The best background that the site has. It is online only for a viewer who switched that on. */
export function siteBasemap(
  site: SiteInfo | null,
  online = loadPreference('map.online', ['on']) === 'on',
): Basemap {
  if (site && online) return { kind: 'online', url: site.map.tileUrl, attribution: site.map.tileAttribution };
  return site?.map.offlineTiles ? { kind: 'archive', url: offlineTilesUrl() } : { kind: 'outline' };
}
