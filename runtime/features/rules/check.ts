import { InputError } from '../../model/errors.js';
import type { RuleSettings } from '../../model/rule.js';
import { hexOf } from './conditions/watchlist.js';
import type { When } from './detector.js';
import { keysIn, TEMPLATE_KEYS } from './template.js';

function refuse(message: string): never {
  throw new InputError('invalid', message);
}

function checkThreshold({ above, below, deadband }: When<'threshold'>): void {
  if (above === undefined && below === undefined) refuse('A threshold needs a limit: above, below or both');
  if (above === undefined || below === undefined) return;
  if (below > above) refuse(`Every value is above ${above} or below ${below}; swap the limits`);
  if (deadband > above - below) refuse(`The deadband is wider than the range from ${below} to ${above}`);
}

function checkWatchlist({ macs, ouis, ssids, channels, minRssi, maxRssi }: When<'watchlist'>): void {
  if (macs.length + ouis.length + ssids.length + channels.length === 0) {
    refuse('A watch list needs a MAC address, an OUI prefix, a name or a channel');
  }
  const mac = macs.find((text) => hexOf(text)?.length !== 12);
  if (mac) refuse(`"${mac}" is not a MAC address such as A4:C1:38:0B:5E:ED`);
  const oui = ouis.find((text) => hexOf(text)?.length !== 6);
  if (oui) refuse(`"${oui}" is not an OUI prefix such as A4:C1:38`);
  if ((minRssi ?? -Infinity) > (maxRssi ?? Infinity)) {
    refuse(`The lowest RSSI, ${minRssi}, is above the highest, ${maxRssi}`);
  }
}

/** Throws `InputError` for a rule that fits its schema but could not work. */
export function checkRule({ when, message = '' }: RuleSettings): void {
  if (when.type === 'threshold') checkThreshold(when);
  if (when.type === 'watchlist') checkWatchlist(when);
  if (when.type === 'silence' && when.afterS === 0) refuse('A silence must be longer than 0 seconds');
  const unknown = keysIn(message).filter((key) => !TEMPLATE_KEYS.includes(key));
  if (unknown.length > 0) {
    const list = (keys: string[]): string => keys.map((key) => `{${key}}`).join(' ');
    refuse(`The message cannot use ${list(unknown)}. It can use ${list(TEMPLATE_KEYS)}`);
  }
}
