// An erase token lets its holder wipe a detector. Wherever one shows, a stand-in takes its place, and only this
// process's memory leads back from that to the token.
import { digest } from '../../model/fact-ids.js';
import { RecentMap } from '../meshtastic/recent-map.js';

export const TOKEN = 'AH(?:_[0-9A-Fa-f]{8}){3}';
export const STAND_IN = 'AH_concealed_[\\w-]{16}';

const MARK = 'AH_';
const MARK_BYTES = Buffer.from(MARK);
const TOKENS = new RegExp(TOKEN, 'g');
const tokensByStandIn = new RecentMap<string, string>(256);

/** As long as the token, so that a protobuf around it stays sound. */
function standInFor(token: string): string {
  const standIn = `AH_concealed_${digest(token)}`;
  tokensByStandIn.set(standIn, token);
  return standIn;
}

export function withoutTokens(text: string): string {
  return text.includes(MARK) ? text.replace(TOKENS, standInFor) : text;
}

export function bytesWithoutTokens(bytes: Buffer): Buffer {
  return bytes.includes(MARK_BYTES) ? Buffer.from(withoutTokens(bytes.toString('latin1')), 'latin1') : bytes;
}

/** Takes a token or its stand-in. A stand-in from before a restart leads nowhere. */
export function tokenBehind(text: string): string | undefined {
  return text.startsWith('AH_concealed_') ? tokensByStandIn.get(text) : text;
}
