// Each account has client ids of its own, so that none can take over another's connection or queue.

/** No account's name holds it. */
const SEPARATOR = '\0';

/** The id under which aedes knows a client. */
export function sessionIdOf(clientId: string, account = ''): string {
  return account || clientId.includes(SEPARATOR) ? account + SEPARATOR + clientId : clientId;
}

export function accountOfSession(sessionId: string): string | undefined {
  return sessionId.slice(0, Math.max(0, sessionId.indexOf(SEPARATOR))) || undefined;
}

export const sessionLabel = (sessionId: string): string => sessionId.replace(SEPARATOR, '/');

export interface SessionStore {
  /** Forgets a saved session's subscriptions and what waits for it. */
  end(sessionId: string): void;
}

const MAX_SESSIONS_PER_ACCOUNT = 1024;

/** The saved sessions of each account. Beyond the limit, the one that connected longest ago ends. */
export class AccountSessions {
  private readonly byAccount = new Map<string, Set<string>>();

  constructor(private readonly store: SessionStore) {}

  /** Call it for each client that has logged in to an account. */
  note(account: string, sessionId: string, clean: boolean): void {
    const ids = this.byAccount.get(account) ?? new Set();
    this.byAccount.set(account, ids);
    if (ids.delete(sessionId) && clean) this.store.end(sessionId);
    if (!clean) ids.add(sessionId);
    if (ids.size <= MAX_SESSIONS_PER_ACCOUNT) return;
    const oldest = ids.values().next().value!;
    ids.delete(oldest);
    this.store.end(oldest);
  }

  /** Those of one account, or of all. */
  end(account?: string): void {
    for (const name of account ? [account] : [...this.byAccount.keys()]) {
      this.byAccount.get(name)?.forEach((id) => this.store.end(id));
      this.byAccount.delete(name);
    }
  }
}
