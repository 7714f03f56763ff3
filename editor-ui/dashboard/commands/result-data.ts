import { html, type TemplateResult } from 'lit';
import type { Json } from '../../../runtime/model/observation.js';
import { formatValue, metricLabel } from '../../i18n/index.js';
import { type DevicesState, findDevice } from '../store/devices/index.js';
import { isParams, type Params } from './form/schema.js';
import { localised } from './wording.js';

function renderValue(devices: DevicesState, value: Json): unknown {
  if (typeof value === 'string') return findDevice(devices, value)?.name ?? value;
  if (isParams(value)) return renderData(devices, value);
  if (!Array.isArray(value)) return formatValue(value);
  return html`<ol>
    ${value.map((item) => html`<li>${renderValue(devices, item)}</li>`)}
  </ol>`;
}

/** What a device answered, as names and values. An id becomes its device's name. */
export function renderData(devices: DevicesState, data: Params): TemplateResult {
  return html`<dl class="facts small">
    ${Object.entries(data).map(
      ([name, value]) =>
        html`<dt>${localised(metricLabel(name))}</dt>
          <dd>${renderValue(devices, value)}</dd>`,
    )}
  </dl>`;
}
