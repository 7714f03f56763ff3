import { css } from 'lit';
import { baseStyles, listStyles } from '../../../../components/index.js';
import { DAY, perLocale, SECOND, t } from '../../../../i18n/index.js';
import type { Verdict } from '../../../store/firewall/index.js';

export const PAGE_SIZE = 10;
export const MAX_BAN_S = (365 * DAY) / SECOND;

const regionNames = perLocale((locale) => new Intl.DisplayNames(locale, { type: 'region' }));

export const countryName = (code: string): string => regionNames().of(code) ?? code;

export function explain({ reason, range = '' }: Verdict): string {
  return t(`firewall.why.${reason}`, { range });
}

/** For a flush card that lists addresses. */
export const addressListStyles = [
  baseStyles,
  listStyles,
  css`
    li.row,
    .inset {
      gap: var(--space-3);
    }
    li > :not(.grow) {
      flex: none;
    }
  `,
];
