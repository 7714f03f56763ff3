/** The parts of a rule's sentence. A value that the form does not have yet reads as an ellipsis. */
import type { EntityFilter } from '../../../../runtime/model/entity-filter.js';
import { currentLocale, formatDuration, formatValue, networkLabel, SECOND, t } from '../../../i18n/index.js';

export const MISSING = '…';
const MAX_LISTED = 3;

export const amount = (value: number | undefined, unit?: string): string =>
  value === undefined ? MISSING : formatValue(value, unit);

export const span = (seconds: number | undefined): string =>
  seconds === undefined ? MISSING : formatDuration(seconds * SECOND);

export const quoted = (texts: string[]): string[] => texts.map((text) => t('rules.quoted', { text }));

export const joined = (items: string[], type: Intl.ListFormatType): string =>
  new Intl.ListFormat(currentLocale(), { type }).format(items) || MISSING;

/** "a, b or c", cut short when there are many. */
export function listed(items: string[], type: Intl.ListFormatType = 'disjunction'): string {
  if (items.length <= MAX_LISTED + 1) return joined(items, type);
  return joined(
    [...items.slice(0, MAX_LISTED), t('rules.others', { count: items.length - MAX_LISTED })],
    type,
  );
}

export function scopeOf(filter: EntityFilter | undefined, nameOf: (id: string) => string): string {
  const { namespaces = [], tags = [], entities = [] } = filter ?? {};
  const items = [...namespaces.map(networkLabel), ...tags.map((tag) => `#${tag}`), ...entities.map(nameOf)];
  return items.length > 0 ? listed(items, 'conjunction') : t('filter.all');
}
