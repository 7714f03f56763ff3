import type { Rule } from '../../model/rule.js';

const usual = { enabled: true, cooldownS: 0 };

/** What a new site starts with. */
export const READY_RULES: Rule[] = [
  {
    id: 'silent-source',
    name: 'Silent source',
    ...usual,
    when: { type: 'source' },
    level: 'alert',
    style: { icon: 'signal' },
  },
  {
    id: 'low-battery',
    name: 'Low battery',
    ...usual,
    when: { type: 'battery', belowPercent: 20 },
    level: 'notice',
    style: { icon: 'battery' },
  },
  {
    id: 'full-disk',
    name: 'Full disk',
    ...usual,
    when: { type: 'disk', belowFreeMegabytes: 250 },
    level: 'critical',
  },
  {
    id: 'geofence-events',
    name: 'Geofence events',
    ...usual,
    when: { type: 'geofence', fences: [], minLevel: 'notice' },
    style: { icon: 'fence' },
  },
  {
    id: 'new-sign-in-address',
    name: 'Sign-in from a new address',
    ...usual,
    when: { type: 'event', names: ['account.new_address'], minLevel: 'notice', holdS: 300 },
  },
  {
    id: 'serious-events',
    name: 'Serious events',
    ...usual,
    when: { type: 'event', names: [], minLevel: 'alert', holdS: 300 },
  },
];
