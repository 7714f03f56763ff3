import { hash, randomBytes } from 'node:crypto';
import { CachedCollection } from '../../store/cached-collection.js';
import { Collection } from '../../store/collection.js';
import type { Db } from '../../store/database.js';

const MAX_TOKENS = 5000;

/** What a token is good for. Only a route that names its scope takes it. */
export type TokenScope = 'scanner' | 'device';

export interface TokenHolder {
  scope: TokenScope;
  /** A device's entity id, or the name that a person gave. */
  subject: string;
  createdAt: number;
}

type SavedToken = TokenHolder & { id: string; hash: string };

/** A token that works beside its subject's earlier one, until it is confirmed or withdrawn. */
export interface TrialToken {
  token: string;
  /** The earlier token ends. */
  confirm(): Promise<void>;
  withdraw(): void;
}

export const hashToken = (token: string): string => hash('sha256', token, 'base64url');

const idOf = (scope: TokenScope, subject: string): string => `${scope}/${subject}`;

/** The tokens of machines, one for each subject. Only their hashes are stored. */
export class Tokens {
  private readonly saved: CachedCollection<SavedToken>;
  private readonly onTrial = new Set<SavedToken>();

  constructor(db: Db) {
    this.saved = new CachedCollection(new Collection<SavedToken>(db, 'tokens', MAX_TOKENS), () => {});
  }

  load(): Promise<void> {
    return this.saved.load();
  }

  /** Returns 32 hex digits, which cannot be had again. The subject's earlier token ends. */
  async issue(scope: TokenScope, subject: string): Promise<string> {
    const trial = this.issueOnTrial(scope, subject);
    await trial.confirm();
    return trial.token;
  }

  issueOnTrial(scope: TokenScope, subject: string): TrialToken {
    const token = randomBytes(16).toString('hex');
    const record = {
      id: idOf(scope, subject),
      scope,
      subject,
      createdAt: Date.now(),
      hash: hashToken(token),
    };
    const withdraw = (): void => void this.onTrial.delete(record);
    this.onTrial.add(record);
    return { token, confirm: () => this.saved.put(record).finally(withdraw), withdraw };
  }

  revoke(scope: TokenScope, subject: string): Promise<boolean> {
    return this.saved.remove(idOf(scope, subject));
  }

  holders(scope: TokenScope): TokenHolder[] {
    return this.inScope(scope).map(({ subject, createdAt }) => ({ scope, subject, createdAt }));
  }

  subjectOf(scope: TokenScope, token: string): string | undefined {
    const wanted = hashToken(token);
    return [...this.saved.all(), ...this.onTrial].find((held) => held.scope === scope && held.hash === wanted)
      ?.subject;
  }

  private inScope(scope: TokenScope): SavedToken[] {
    return this.saved.all().filter((saved) => saved.scope === scope);
  }
}
