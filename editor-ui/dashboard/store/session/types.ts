import type { Account, OpenSession, SignInForm } from '../../../../runtime/model/api/accounts.js';
import type { Loading } from '../loading.js';

/** Where invitations and reset links lead. */
export const LINK_PATH = '/welcome';

export interface SessionState extends Loading {
  /** Undefined until the gateway has said whether the cookie is good. */
  user: Account | null | undefined;
  /** The gateway ended the session, not the user. */
  expired: boolean;
  /** What the sign-in form should offer. Null until it has come. */
  form: SignInForm | null;
  /** Where the user is signed in. Null until they have come. */
  sessions: OpenSession[] | null;
}
