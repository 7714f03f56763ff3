import type { EventEmitter } from 'node:events';
import type { Permissions } from './permissions.js';

/** What has changed. Those about an account give its name. */
export interface AuthorityEvents {
  rules: [account: string];
  password: [account: string];
  removal: [account: string];
  firewall: [];
}

/** Whoever keeps the embedded broker's accounts and its firewall. */
export interface Authority extends EventEmitter<AuthorityEvents> {
  readonly hasAccounts: boolean;
  /** Undefined if there is no such account. */
  permissionsOf(account: string): Permissions | undefined;
  /** Rejects if it is too busy to tell. */
  verify(account: string, password: string): Promise<boolean>;
  admits(address: string): boolean;
  noteFailure(address: string): void;
}
