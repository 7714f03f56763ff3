import type { Scanner } from '../../../../../runtime/model/api/presence.js';
import { t } from '../../../../i18n/index.js';

/** Why a scanner is not counting, and the fix. */
export function troubleOf({ state, detail, people }: Scanner): string | undefined {
  if (state === 'scanning') return people === null ? t('presence.trouble.late') : undefined;
  return (state === 'failing' && detail) || t(`presence.trouble.${state}`);
}
