import type { Role } from '../../../../runtime/model/api/accounts.js';
import { createAccessor } from '../accessor.js';
import * as accountActions from './account-actions.js';
import * as actions from './actions.js';
import * as formActions from './form-actions.js';
import type { SessionState } from './types.js';

export { LINK_PATH } from './types.js';

export const useSession = createAccessor((state) => state.session, {
  ...actions,
  ...accountActions,
  ...formActions,
});

const RANKS: Record<Role, number> = { viewer: 0, analyst: 1, operator: 2, admin: 3 };

/** Only for hiding controls: the gateway checks for itself. */
export function may({ user }: SessionState, needed: Role = 'viewer'): boolean {
  return user != null && RANKS[user.role] >= RANKS[needed];
}
