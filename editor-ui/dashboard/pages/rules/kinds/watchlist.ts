import { html } from 'lit';
import { t, unitSymbol } from '../../../../i18n/index.js';
import { amount, joined, listed } from '../phrases.js';
import type { ConditionOf, Kind } from './kind.js';
import { HOLD } from './occurrences.js';

const LISTS = ['macs', 'ouis', 'ssids', 'channels'] as const;
const MATCHES = ['any', 'all'] as const;

export const watchlist: Kind<ConditionOf<'watchlist'>> = {
  icon: 'eye',
  start: { type: 'watchlist', macs: [], ouis: [], ssids: [], channels: [], match: 'any', holdS: 300 },
  keys: ['mac', 'ssid', 'rssi', 'channel', 'receiver'],
  sentence(when) {
    const traits = LISTS.filter((list) => when[list].length > 0).map((list) =>
      t(`rules.says.${list}`, { items: listed(when[list]) }),
    );
    const heard = t('rules.says.heard', {
      traits: joined(traits, when.match === 'all' ? 'conjunction' : 'disjunction'),
    });
    const bounds = (['minRssi', 'maxRssi'] as const)
      .filter((bound) => when[bound] !== undefined)
      .map((bound) => t(`rules.says.${bound}`, { limit: amount(when[bound], 'dBm') }));
    return bounds.length > 0
      ? t('rules.says.signal', { sentence: heard, bounds: joined(bounds, 'conjunction') })
      : heard;
  },
  form(fields) {
    const signal = { unit: unitSymbol('dBm'), optional: true };
    const matches = MATCHES.map((value) => ({ value, label: t(`rules.match.${value}`) }));
    return html`${[
      fields.list('macs', 'rules.macs', { hint: 'rules.macsHint' }),
      fields.list('ouis', 'rules.ouis', { hint: 'rules.ouisHint' }),
      fields.list('ssids', 'rules.ssids'),
      fields.list('channels', 'rules.radioChannels'),
      fields.number('minRssi', 'rules.minRssi', signal),
      fields.number('maxRssi', 'rules.maxRssi', signal),
      fields.choice('match', 'rules.match', matches),
      fields.duration('holdS', 'rules.hold', HOLD),
    ]}`;
  },
  problem(when) {
    const { minRssi = -Infinity, maxRssi = Infinity } = when;
    if (LISTS.every((list) => when[list].length === 0)) return t('rules.needList');
    return minRssi > maxRssi ? t('rules.crossedSignal') : undefined;
  },
};
