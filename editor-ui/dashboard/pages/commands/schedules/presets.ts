// The simple timings that the form offers, and their cron expressions.

export const DAYS = ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'] as const;
export type Day = (typeof DAYS)[number];

/** Only these divide an hour, and so keep their pace across its end. */
export const PERIODS = [1, 2, 3, 4, 5, 6, 10, 12, 15, 20, 30];

export const KINDS = ['minutes', 'hourly', 'daily', 'weekly', 'cron'] as const;
export type Kind = (typeof KINDS)[number];

/** It has the fields of every kind, so that nothing is lost by looking at another. */
export interface Preset {
  kind: Kind;
  period: number;
  minute: number;
  hour: number;
  days: Day[];
  cron: string;
}

const dayOf = (text: string): Day | undefined =>
  /^[0-7]$/.test(text) ? DAYS[(Number(text) + 6) % 7] : DAYS.find((day) => day === text.toLowerCase());

function simpleFields(cron: string): Partial<Preset> | undefined {
  const [, minutes = '', hours = '', weekdays = ''] = /^(\S+) (\S+) \* \* (\S+)$/.exec(cron) ?? [];
  const period = minutes === '*' ? 1 : Number(/^\*\/(\d+)$/.exec(minutes)?.[1]);
  const everyHour = hours === '*' && weekdays === '*';
  if (everyHour && PERIODS.includes(period)) return { kind: 'minutes', period };
  if (!/^\d+$/.test(minutes)) return undefined;
  if (everyHour) return { kind: 'hourly', minute: Number(minutes) };
  if (!/^\d+$/.test(hours)) return undefined;
  const time = { minute: Number(minutes), hour: Number(hours) };
  if (weekdays === '*') return { kind: 'daily', ...time };
  const named = weekdays.split(',').map(dayOf);
  if (named.includes(undefined)) return undefined;
  return { kind: 'weekly', ...time, days: DAYS.filter((day) => named.includes(day)) };
}

export function presetOf(cron: string): Preset {
  return { kind: 'cron', period: 15, minute: 0, hour: 8, days: ['mon'], cron, ...simpleFields(cron) };
}

export function cronOf({ kind, period, minute, hour, days, cron }: Preset): string {
  return {
    minutes: `*/${period} * * * *`,
    hourly: `${minute} * * * *`,
    daily: `${minute} ${hour} * * *`,
    weekly: `${minute} ${hour} * * ${days.join(',')}`,
    cron,
  }[kind];
}

export const twoDigits = (value: number): string => String(value).padStart(2, '0');
export const timeOf = ({ hour, minute }: Preset): string => `${twoDigits(hour)}:${twoDigits(minute)}`;
