import type { User } from '../../../../runtime/model/api/accounts.js';
import type { Loading } from '../loading.js';

export interface SessionState extends Loading {
  /** Undefined until the gateway has said whether the cookie is good. */
  user: User | null | undefined;
  /** The gateway ended the session, not the user. */
  expired: boolean;
}
