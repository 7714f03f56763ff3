import { eventLabel, humanize, lookUp } from '../../i18n/index.js';

const ATTACK = 'attack.';

/** An event's name in words, also if nobody has translated it. */
export function eventTitle(name: string): string {
  const label = eventLabel(name);
  if (label !== name) return label;
  const attack = name.startsWith(ATTACK) ? lookUp('attacks', name.slice(ATTACK.length)) : undefined;
  return attack ?? humanize(name.replaceAll('.', '_'));
}
