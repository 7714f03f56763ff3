import type { SiteInfo, SourceStatus, Stats } from '../../../../runtime/model/api/status.js';
import type { Loading } from '../loading.js';

export interface StatusState extends Loading {
  site: SiteInfo | null;
  sources: SourceStatus[];
  stats: Stats | null;
}
