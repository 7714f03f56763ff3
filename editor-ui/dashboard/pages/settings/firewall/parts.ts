import { css } from 'lit';
import { baseStyles } from '../../../../components/index.js';
import { DAY, perLocale, SECOND, t } from '../../../../i18n/index.js';
import type { Verdict } from '../../../store/firewall/index.js';

export const PAGE_SIZE = 10;
export const MAX_BAN_S = (365 * DAY) / SECOND;

/** The last page stands in for one that no longer exists. */
export function pageOf<Item>(items: Item[], wanted: number): { page: number; shown: Item[] } {
  const page = Math.max(1, Math.min(wanted, Math.ceil(items.length / PAGE_SIZE)));
  return { page, shown: items.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE) };
}

const regionNames = perLocale((locale) => new Intl.DisplayNames(locale, { type: 'region' }));

export const countryName = (code: string): string => regionNames().of(code) ?? code;

export function explain({ reason, range = '' }: Verdict): string {
  return t(`firewall.why.${reason}`, { range });
}

/** For a flush card that lists addresses. */
export const listStyles = [
  baseStyles,
  css`
    .inset {
      gap: var(--space-3);
      padding: 0 var(--space-page) var(--space-4);
    }
    li,
    fs-pagination {
      padding: var(--space-2) var(--space-page);
      border-top: 1px solid var(--color-border-base);
    }
    li.row {
      gap: var(--space-3);
      min-height: 52px;
    }
    li > :not(.grow) {
      flex: none;
    }
  `,
];
