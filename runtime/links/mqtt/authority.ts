import type { EventEmitter } from 'node:events';
import type { Socket } from 'node:net';
import type { Permissions } from './permissions.js';

/** What has changed about an account. */
export interface AuthorityEvents {
  rules: [account: string];
  password: [account: string];
  removal: [account: string];
}

/** Whoever keeps the embedded broker's accounts and its firewall. */
export interface Authority extends EventEmitter<AuthorityEvents> {
  readonly hasAccounts: boolean;
  /** Undefined if there is no such account. */
  permissionsOf(account: string): Permissions | undefined;
  /** Rejects if it is too busy to tell. */
  verify(account: string, password: string): Promise<boolean>;
  /** One that is admitted is destroyed if its address is blocked later. */
  admits(socket: Socket): boolean;
  /** A device that repeats one outdated `guess` is not guessing. */
  noteFailure(address: string, guess: string): void;
}
