import type { Scanner } from '../../../../../runtime/model/api/presence.js';
import { t } from '../../../../i18n/index.js';

/** Why a scanner is not counting, and the fix. */
export function troubleOf({ state, detail }: Scanner): string | undefined {
  if (state === 'scanning') return undefined;
  return (state === 'failing' && detail) || t(`presence.trouble.${state}`);
}
