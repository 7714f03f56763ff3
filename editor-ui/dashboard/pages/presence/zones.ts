import { css, html, type TemplateResult } from 'lit';
import { styleMap } from 'lit/directives/style-map.js';
import type { Thresholds, Zone } from '../../../../runtime/model/presence.js';
import { formatValue, t } from '../../../i18n/index.js';

export const ZONES: readonly Zone[] = ['near', 'medium', 'far'];

export const zoneToken = (zone: Zone): string => `--color-zone-${zone}`;
export const dbm = (rssi: number): string => formatValue(rssi, 'dBm');

/** The gateway's rule, for showing thresholds that are not saved yet. */
export function zoneOf(rssi: number, { nearDbm, mediumDbm }: Thresholds): Zone {
  return rssi >= nearDbm ? 'near' : rssi >= mediumDbm ? 'medium' : 'far';
}

export function zoneName(zone: Zone): TemplateResult {
  return html`<span class="row"
    ><span class="swatch" style=${styleMap({ background: `var(${zoneToken(zone)})` })}></span
    >${t(`presence.zone.${zone}`)}</span
  >`;
}

export const zoneStyles = css`
  .swatch {
    flex: none;
    width: 10px;
    height: 10px;
    border-radius: 3px;
  }
`;
