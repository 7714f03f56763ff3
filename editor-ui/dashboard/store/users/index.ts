import { createAccessor } from '../accessor.js';
import * as actions from './actions.js';
import type { UsersState } from './types.js';

export type * from './types.js';

export const useUsers = createAccessor((state) => state.users, actions);

export function mailsLinks({ latest }: UsersState): boolean {
  return Boolean(latest?.settings.mailNotifier && latest.settings.siteUrl);
}
