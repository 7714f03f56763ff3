import { MAX_FIREWALL_RULES, MAX_NOTE_LENGTH } from '../../model/api/firewall.js';
import type { FirewallRule, NewFirewallRules } from '../../model/api/firewall.js';
import { InputError, messageOf } from '../../model/errors.js';
import { readRange } from '../../support/addresses.js';

/** A proxy may decode an escaped slash in a path, so an id has none. */
export const idOf = (range: string): string => range.replace('/', '_');

/** Reads a list as block lists are published and as people paste them. One bad entry refuses it all. */
export function readRules({ action, list, note }: NewFirewallRules): FirewallRule[] {
  const rules = new Map<string, FirewallRule>();
  let entries = 0;
  for (const [index, line] of list.split(/\r\n?|\n/).entries()) {
    // A semicolon starts a note in some lists, and separates addresses in others.
    const noteAt = line.search(/#|^\s*;|;(?!\s?[\da-f]*[.:][\da-f.:/]+\s?(;|$))/i);
    const ownNote = noteAt < 0 ? '' : line.slice(noteAt + 1).trim();
    const words = (noteAt < 0 ? line : line.slice(0, noteAt)).split(/[\s,;"]+/).filter(Boolean);
    for (const word of words) {
      if (++entries > MAX_FIREWALL_RULES)
        throw new InputError('limit_reached', `A site keeps at most ${MAX_FIREWALL_RULES} firewall rules`);
      const range = rangeOnLine(word, index + 1);
      rules.set(range, { id: idOf(range), range, action, note: (ownNote || note).slice(0, MAX_NOTE_LENGTH) });
    }
  }
  if (rules.size === 0) throw new InputError('invalid', 'The list holds no address');
  return [...rules.values()];
}

function rangeOnLine(word: string, line: number): string {
  try {
    return readRange(word);
  } catch (error) {
    throw new InputError('invalid', `Line ${line}: ${messageOf(error)}`);
  }
}
