import { html, nothing, type TemplateResult } from 'lit';
import type { Entity } from '../../../../../runtime/model/entity.js';
import { formatCoordinates, formatValue, metricLabel, t } from '../../../../i18n/index.js';
import { hrefTo } from '../../../router.js';

const GOOD_HDOP = 2;
const FAIR_HDOP = 5;

export const fact = (label: string, value: unknown): TemplateResult =>
  html`<dt>${label}</dt>
    <dd>${value}</dd>`;

/** A value with its age: a detector tells most things only when it is asked. */
function aged({ values, units, valueTimes }: Entity, metric: string, text?: string): TemplateResult | string {
  if (values[metric] === undefined) return formatValue(undefined);
  return html`${text ?? formatValue(values[metric], units[metric])}
    <fs-age class="muted small" .time=${valueTimes[metric]}></fs-age>`;
}

function qualityOf({ hdop, satellites }: Entity['values']): string {
  const grade = Number(hdop) <= GOOD_HDOP ? 'good' : Number(hdop) <= FAIR_HDOP ? 'fair' : 'poor';
  return [
    typeof hdop === 'number' && t(`detectors.fix.${grade}`, { hdop: formatValue(hdop) }),
    typeof satellites === 'number' && t('detectors.satellites', { count: satellites }),
  ]
    .filter(Boolean)
    .join(' · ');
}

function fixOf({ id, position, fixedPosition, values, valueTimes }: Entity): TemplateResult | string {
  if (!position) return t('detectors.noFix');
  const place = html`<a href=${hrefTo('/map', { focus: id })}>${formatCoordinates(position)}</a>`;
  if (fixedPosition)
    return html`${place}
      <p class="muted small">${t('detectors.placed')}</p>`;
  // A place that has not changed is seldom stored again, but each report of a lock confirms it.
  const time = Math.max(position.time, values.gps_locked ? valueTimes.gps_locked! : 0);
  const quality = values.gps_locked === false ? t('detectors.fixLost') : qualityOf(values);
  return html`${place}
    <fs-age class="muted small" .time=${time}></fs-age>
    ${quality ? html`<p class="muted small">${quality}</p>` : nothing}`;
}

/** What a detector has said about itself, as the rows of a list of facts. */
export function healthFacts(detector: Entity): TemplateResult[] {
  const { values, attributes } = detector;
  const activity = t(values.scanning ? 'detectors.scanning' : 'detectors.idle');
  return [
    fact(t('detectors.activity'), aged(detector, 'scanning', activity)),
    fact(t('detectors.mode'), formatValue(attributes?.mode).replace('WiFi', 'Wi-Fi').replace('+', ' + ')),
    ...['temperature', 'uptime'].map((metric) => fact(metricLabel(metric), aged(detector, metric))),
    fact(t('detectors.lastFix'), fixOf(detector)),
  ];
}
