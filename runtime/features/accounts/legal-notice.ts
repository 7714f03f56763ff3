import { hash } from 'node:crypto';
import type { LegalNotice, SignInSettings } from '../../model/api/accounts.js';
import type { UserRow } from './user-rows.js';

/** Its version follows from its text, so any change asks everyone again. */
export function noticeIn({ legalNotice }: SignInSettings): LegalNotice | undefined {
  const text = legalNotice.trim();
  return text ? { text, version: hash('sha256', text).slice(0, 16) } : undefined;
}

export const isDue = (notice: LegalNotice | undefined, row: UserRow): notice is LegalNotice =>
  notice !== undefined && notice.version !== row.notice_version;
