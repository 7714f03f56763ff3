import { currentLocale } from '../i18n/index.js';

const usesComma = (): boolean => (0.5).toLocaleString(currentLocale()).includes(',');

/** Takes a decimal point or comma in any language. NaN for what is no number, undefined for nothing. */
export function parseNumber(typed: string): number | undefined {
  const text = typed.replace(/\s/g, '').replace('−', '-');
  if (!text) return undefined;
  // Where commas group thousands, `1,500` could mean either, and a wrong guess would go unnoticed.
  if (!usesComma() && /^[-+]?[1-9]\d{0,2},\d{3}$/.test(text)) return NaN;
  const value = /^[-+]?[\d.,]+(e[-+]?\d+)?$/i.test(text) ? Number(text.replace(',', '.')) : NaN;
  return Number.isFinite(value) ? value : NaN;
}

/** With every digit and no grouping, so that `parseNumber` reads the same value back. */
export function numberText(value: number | undefined): string {
  return value === undefined ? '' : String(value).replace('.', usesComma() ? ',' : '.');
}
