import { t } from '../../../../i18n/index.js';
import type { Scene } from '../scene.js';

/** The gateway keeps the mesh only as it is now. */
export function liveOnly({ live }: Scene): string | undefined {
  return live ? undefined : t('meshMap.liveOnly');
}
