import type { Account, SignInSettings } from '../../../../runtime/model/api/accounts.js';
import type { Notifier } from '../../../../runtime/model/api/notifications.js';
import type { Loading } from '../loading.js';

export interface Users {
  accounts: Account[];
  settings: SignInSettings;
  /** The notifiers that send mail. */
  mailers: Notifier[];
}

export interface UsersState extends Loading {
  /** Null until the first answer. */
  latest: Users | null;
}
