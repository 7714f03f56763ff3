/** The lines and the colour that a person chose for a device's card. */
import { html, type TemplateResult } from 'lit';
import type { CardLine, Entity } from '../../../runtime/model/entity.js';
import { formatValue, perLocale, splitMetric, t } from '../../i18n/index.js';
import type { DeviceStatus } from '../store/devices/index.js';

export const MAX_CARD_LINES = 4;
export const TOKENS = ['status', 'last_seen', 'age_s'] as const;

export const isCardColor = (text: string): boolean => /^#([0-9a-f]{3}){1,2}$/i.test(text);

const shortTime = perLocale(
  (locale) =>
    new Intl.DateTimeFormat(locale, { month: 'short', day: 'numeric', hour: 'numeric', minute: '2-digit' }),
);

const tokenOf = ({ source, ref }: CardLine): (typeof TOKENS)[number] | undefined =>
  source === 'token' ? TOKENS.find((token) => token === ref) : undefined;

/** What a line is called when it has no label. */
export function defaultLabel(line: CardLine, index: number): string {
  if (line.source === 'metric' && line.ref) return splitMetric(line.ref).label;
  const token = tokenOf(line);
  return token ? t(`device.token.${token}`) : t('device.line', { number: index + 1 });
}

function valueOf(line: CardLine, device: Entity, status: DeviceStatus): string | TemplateResult {
  const { values, units, lastSeen } = device;
  switch (tokenOf(line)) {
    case 'status':
      return t(`common.status.${status}`);
    case 'last_seen':
      return lastSeen === null ? t('common.never') : shortTime().format(lastSeen);
    case 'age_s':
      return html`<fs-age .time=${lastSeen}></fs-age>`;
    case undefined: {
      const known = line.source === 'metric' && Object.hasOwn(values, line.ref);
      return formatValue(known ? values[line.ref] : undefined, units[line.ref]);
    }
  }
}

export function cardLinesOf(
  device: Entity,
  status: DeviceStatus,
): { label: string; text: string | TemplateResult }[] {
  return (device.card?.lines ?? []).flatMap((line, index) =>
    line.ref || line.label
      ? { label: line.label || defaultLabel(line, index), text: valueOf(line, device, status) }
      : [],
  );
}
