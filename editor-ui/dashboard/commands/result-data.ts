/** What a device answered, as names and values. */
import { css, html, nothing, type TemplateResult } from 'lit';
import type { CommandResult } from '../../../runtime/model/command.js';
import type { Json } from '../../../runtime/model/observation.js';
import { numberText } from '../../components/number-text.js';
import { formatValue, metricLabel } from '../../i18n/index.js';
import { deviceName, type DevicesState, findDevice } from '../store/devices/index.js';
import { isParams } from './form/schema.js';
import { localised } from './wording.js';

/** A route's list of nodes, and the list that has the SNR of each hop between them. */
const SIGNALS_OF_ROUTE = new Map([
  ['route', 'snrTowards'],
  ['routeBack', 'snrBack'],
]);

/** Where a field's own name would tell a person little. */
const LABELS = new Map([
  ['route', 'Route there'],
  ['lat', 'Latitude'],
  ['lon', 'Longitude'],
  ['altitudeM', 'Altitude (m)'],
  ['accuracyM', 'Accuracy (m)'],
  ['trip_time', 'Round trip (ms)'],
  ['snr', 'SNR (dB)'],
  ['used_kb', 'Storage used (kB)'],
  ['total_kb', 'Storage size (kB)'],
  ['rc', 'Result code'],
  ['mid', 'Message id'],
  ['applied_cfg_id', 'Config in use'],
]);

export const resultStyles = css`
  .hop {
    --icon-size: 14px;
    gap: var(--space-1);
  }
  .hop + .hop {
    margin-top: 2px;
  }
`;

function labelOf(name: string): string {
  return localised(LABELS.get(name) ?? metricLabel(name));
}

function renderRoute(devices: DevicesState, nodes: Json[], signals: Json[]): TemplateResult {
  const renderHop = (node: Json, index: number): TemplateResult => {
    const snr = signals[index - 1];
    return html`<li class="hop row">
      <fs-icon class="muted" name=${index === 0 ? 'mast' : 'chevron-right'}></fs-icon>
      <span class="grow wrap">${typeof node === 'string' ? deviceName(devices, node) : '?'}</span>
      ${typeof snr === 'number' ? html`<span class="muted numeric" title="SNR">${formatValue(snr, 'dB')}</span>` : nothing}
    </li>`;
  };
  return html`<ol>
    ${nodes.map(renderHop)}
  </ol>`;
}

/** A number without a unit may be a coordinate or an id, so it keeps every digit. */
function textOf(devices: DevicesState, value: Json, unit?: string): string {
  if (typeof value === 'string') return findDevice(devices, value)?.name ?? value;
  if (typeof value === 'number' && !unit) return numberText(Number(value.toFixed(6)));
  if (Array.isArray(value)) return value.map((item) => textOf(devices, item, unit)).join(', ');
  if (!isParams(value)) return formatValue(value, unit);
  return Object.entries(value)
    .map(([name, item]) => `${labelOf(name)}: ${textOf(devices, item)}`)
    .join(' · ');
}

export function renderData(devices: DevicesState, { entity, data = {} }: CommandResult): TemplateResult {
  const units = findDevice(devices, entity)?.units ?? {};
  const renderValue = (name: string, value: Json): unknown => {
    const signals = data[SIGNALS_OF_ROUTE.get(name) ?? ''];
    if (Array.isArray(value) && Array.isArray(signals)) return renderRoute(devices, value, signals);
    if (Array.isArray(value) && value.some(isParams))
      return html`<ol>
        ${value.map((item) => html`<li>${textOf(devices, item)}</li>`)}
      </ol>`;
    return textOf(devices, value, Object.hasOwn(units, name) ? units[name] : undefined) || '–';
  };
  const merged = [...SIGNALS_OF_ROUTE].filter(([route]) => route in data).map(([, signals]) => signals);
  return html`<dl class="facts small">
    ${Object.entries(data)
      .filter(([name, value]) => value !== null && !merged.includes(name))
      .map(
        ([name, value]) =>
          html`<dt>${labelOf(name)}</dt>
            <dd>${renderValue(name, value)}</dd>`,
      )}
  </dl>`;
}
