/** How alarms look, wherever they are shown. Colours are the names of tokens: use `var(…)` or `colorOf`. */
import type { Alarm, AlarmStyle } from '../../runtime/model/alarm.js';
import type { IconName } from './icons.js';
import type { Tone } from './styles.js';

export type Level = Alarm['level'];

export const ALARM_COLOURS: Record<NonNullable<AlarmStyle['colour']>, string> = {
  red: '--color-danger',
  orange: '--color-orange',
  yellow: '--color-warn',
  green: '--color-ok',
  blue: '--color-accent',
  purple: '--color-series-5',
};

export const ALARM_ICONS: Record<NonNullable<AlarmStyle['icon']>, IconName> = {
  alert: 'alert',
  battery: 'battery',
  bell: 'bell',
  eye: 'eye',
  fence: 'fence',
  signal: 'signal',
  thermometer: 'thermometer',
  water: 'water',
};

export const LEVEL_STYLES: Record<Level, { colour: string; icon: IconName; tone: Tone }> = {
  info: { colour: ALARM_COLOURS.blue, icon: 'info', tone: 'accent' },
  notice: { colour: ALARM_COLOURS.yellow, icon: 'bell', tone: 'warn' },
  alert: { colour: ALARM_COLOURS.orange, icon: 'alert', tone: 'alert' },
  critical: { colour: ALARM_COLOURS.red, icon: 'critical', tone: 'danger' },
};

/** From the mildest. The model's own list would bring its schema library into the page. */
export const LEVELS = Object.keys(LEVEL_STYLES) as Level[];

export const rankOf = (level: Level): number => LEVELS.indexOf(level);

export interface AlarmLook {
  colour: string;
  icon: IconName;
  blink: boolean;
}

/** What the style asks for, and the level's own look for the rest. */
export function lookOf({ level, style = {} }: Pick<Alarm, 'level' | 'style'>): AlarmLook {
  return {
    colour: style.colour ? ALARM_COLOURS[style.colour] : LEVEL_STYLES[level].colour,
    icon: style.icon ? ALARM_ICONS[style.icon] : LEVEL_STYLES[level].icon,
    blink: style.blink ?? false,
  };
}
