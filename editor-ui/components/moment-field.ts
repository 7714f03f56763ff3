import { MINUTE } from '../i18n/index.js';

/** What a `datetime-local` field takes: the viewer's wall clock, with no zone. */
export function toField(time: number): string {
  return new Date(time - new Date(time).getTimezoneOffset() * MINUTE).toISOString().slice(0, 16);
}

/** Undefined for a field that is blank or half filled in. */
export function fromField(text: string): number | undefined {
  const time = Date.parse(text);
  return Number.isNaN(time) ? undefined : Math.max(0, time);
}
