/** Edit mode belongs to one user in one tab, and outlives a reload there. Where storage is blocked, it does not. */
import type { Layout } from './types.js';

const nameFor = (username: string): string => `fieldstation.home.${username}`;

export function keptDraft(username: string): Layout | null {
  try {
    const draft = JSON.parse(sessionStorage.getItem(nameFor(username)) ?? 'null') as Layout;
    return draft.every(({ deviceId }) => typeof deviceId === 'string') ? draft : null;
  } catch {
    return null;
  }
}

export function keepDraft(username: string, draft: Layout | null): void {
  try {
    if (draft) sessionStorage.setItem(nameFor(username), JSON.stringify(draft));
    else sessionStorage.removeItem(nameFor(username));
  } catch {
    // See above.
  }
}
