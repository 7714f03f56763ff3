const SECOND = 1000;
const MINUTE = 60 * SECOND;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;

const UNIT_MS = { second: SECOND, minute: MINUTE, hour: HOUR, day: DAY, month: 30.4 * DAY, year: 365 * DAY };
type Unit = keyof typeof UNIT_MS;

const COUNTS: Record<Unit, number[]> = {
  second: [1, 2, 5, 10, 15, 30],
  minute: [1, 2, 5, 10, 15, 30],
  hour: [1, 2, 3, 6, 12],
  day: [1, 2, 7, 14],
  month: [1, 2, 3, 6],
  year: [1, 2, 5, 10, 50, 1000],
};

const STEPS = Object.entries(COUNTS).flatMap(([unit, counts]) =>
  counts.map((count) => ({ unit: unit as Unit, count, ms: count * UNIT_MS[unit as Unit] })),
);

const FORMATS: Record<Unit, Intl.DateTimeFormatOptions> = {
  second: { hour: '2-digit', minute: '2-digit', second: '2-digit', hourCycle: 'h23' },
  minute: { hour: '2-digit', minute: '2-digit', hourCycle: 'h23' },
  hour: { hour: '2-digit', minute: '2-digit', hourCycle: 'h23' },
  day: { day: 'numeric', month: 'short' },
  month: { month: 'short' },
  year: { year: 'numeric' },
};

export interface TimeTick {
  value: number;
  label: string;
}

/** About `most` ticks at round times of the viewer's clock. Midnight shows its date, and January its year. */
export function timeTicks(from: number, to: number, most: number, locale: string): TimeTick[] {
  const { unit, count, ms } = STEPS.find((step) => (to - from) / step.ms <= most) ?? STEPS.at(-1)!;
  const ticks: TimeTick[] = [];
  for (let index = 0; ; index++) {
    const date = roundTime(new Date(from), unit, count, index);
    const value = date.getTime();
    if (!(value <= to)) return ticks;
    // The hour that summer time skips maps onto its neighbour.
    if (value < from || value - (ticks.at(-1)?.value ?? -Infinity) < ms / 2) continue;
    ticks.push({ value, label: date.toLocaleString(locale, FORMATS[labelUnit(date, unit)]) });
  }
}

/** The round time `index` steps after the one at or before `start`. */
function roundTime(start: Date, unit: Unit, count: number, index: number): Date {
  const step = (value: number): number => (Math.floor(value / count) + index) * count;
  const [year, month, day] = [start.getFullYear(), start.getMonth(), start.getDate()];
  switch (unit) {
    case 'year':
      return new Date(step(year), 0);
    case 'month':
      return new Date(year, step(month));
    case 'day': {
      // Counted from a Monday long past, so that a sliding range keeps its ticks.
      const days = Date.UTC(year, month, day) / DAY - 4;
      return new Date(year, month, day + step(days) - days);
    }
    case 'hour':
      return new Date(year, month, day, step(start.getHours()));
    default: {
      // Counted in elapsed time, so that the hour repeated in autumn has ticks both times.
      const offsetMs = start.getTimezoneOffset() * MINUTE;
      return new Date(step((start.getTime() - offsetMs) / UNIT_MS[unit]) * UNIT_MS[unit] + offsetMs);
    }
  }
}

function labelUnit(date: Date, unit: Unit): Unit {
  if (unit === 'month' && date.getMonth() === 0) return 'year';
  const midnight = date.getHours() + date.getMinutes() + date.getSeconds() === 0;
  return UNIT_MS[unit] < DAY && midnight ? 'day' : unit;
}
