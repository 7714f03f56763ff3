/** The few words and figures that stand for a device in a list. */
import type { Entity, Reception } from '../../../runtime/model/entity.js';
import { formatValue, networkLabel, splitMetric, t } from '../../i18n/index.js';
import { nativeId } from '../store/devices/selectors.js';

/** What people look for comes first, and what a device says about its own workings last. */
const LEADING_METRICS = [/^people$/, /temp/i, /humid|^hum$|moisture/i, /batt|^vbat$/i, /^voltage$/i];
const TRAILING_METRICS = /uptime|util|heap|^num_|rssi|external_power|^hdop$|^gps_locked$|^satellites$/i;

/** What a device says of itself, as against what it is there to measure. */
export function isHousekeeping(channel: string): boolean {
  return /batt|^vbat$|^voltage$/i.test(channel) || TRAILING_METRICS.test(channel);
}

function rankOf(metric: string): number {
  const channel = metric.slice(metric.lastIndexOf('.') + 1);
  const rank = LEADING_METRICS.findIndex((pattern) => pattern.test(channel));
  return rank >= 0 ? rank : LEADING_METRICS.length + Number(TRAILING_METRICS.test(channel));
}

export interface DeviceValue {
  metric: string;
  sensor?: string;
  label: string;
  text: string;
  chartable: boolean;
}

/** A device's latest values, the most telling first. */
export function valuesOf({ values, units }: Entity, limit?: number): DeviceValue[] {
  return Object.keys(values)
    .sort((a, b) => rankOf(a) - rankOf(b) || a.localeCompare(b))
    .slice(0, limit)
    .map((metric) => ({
      metric,
      ...splitMetric(metric),
      text: formatValue(values[metric], units[metric]),
      chartable: typeof values[metric] === 'number' || typeof values[metric] === 'boolean',
    }));
}

export function subtitleOf({ id, name, namespace }: Entity): string {
  return name === nativeId(id) ? networkLabel(namespace) : `${networkLabel(namespace)} · ${nativeId(id)}`;
}

export function hopsText(hops: number): string {
  return hops === 0 ? t('device.direct') : t('device.hops', { count: hops });
}

export function signalText({ rssi, snr, hops }: Omit<Reception, 'time'>): string {
  return [
    rssi !== undefined && formatValue(rssi, 'dBm'),
    snr !== undefined && `SNR\u00a0${formatValue(snr, 'dB')}`,
    hops !== undefined && hopsText(hops),
  ]
    .filter(Boolean)
    .join(' · ');
}
