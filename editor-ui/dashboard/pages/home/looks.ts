/** The icon and the colour that stand for a value. */
import type { IconName } from '../../../components/icons.js';

export interface Look {
  icon: IconName;
  tint: 'light' | 'power' | 'warm' | 'water' | 'motion' | 'plain';
}

const LOOKS: [channel: RegExp, Look][] = [
  [/temp/i, { icon: 'thermometer', tint: 'warm' }],
  [/hum|moisture|rain|^level$/i, { icon: 'water', tint: 'water' }],
  [/batt|^vbat$/i, { icon: 'battery', tint: 'plain' }],
  [/volt|current|power|energy/i, { icon: 'bolt', tint: 'power' }],
  [/^pres$|pressure/i, { icon: 'overview', tint: 'plain' }],
  [/lux/i, { icon: 'sun', tint: 'light' }],
  [/people/i, { icon: 'people', tint: 'motion' }],
];

/** A metric without its sensor. */
export const channelOf = (metric: string): string => metric.slice(metric.lastIndexOf('.') + 1);

export function lookOf(metric = ''): Look {
  return LOOKS.find(([channel]) => channel.test(channelOf(metric)))?.[1] ?? { icon: 'device', tint: 'plain' };
}
