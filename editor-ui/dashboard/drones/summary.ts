import { html, type TemplateResult } from 'lit';
import { DRONE_STYLES } from '../../components/drone-style.js';
import { now } from '../../components/index.js';
import { formatHeight, formatSpeed, formatValue, t } from '../../i18n/index.js';
import { hrefWith } from '../router.js';
import { type DroneDevice, isLost } from '../store/drones/index.js';

/** A link that opens a drone's drawer over the current page. */
export function droneHref(id: string): string {
  return hrefWith({ drone: id, device: undefined, alarm: undefined });
}

export function statusBadge({ drone: { status } }: DroneDevice): TemplateResult {
  const { tone, icon } = DRONE_STYLES[status];
  return html`<fs-badge tone=${tone} icon=${icon}>${t(`drones.status.${status}`)}</fs-badge>`;
}

export function flightBadge(drone: DroneDevice): TemplateResult {
  return isLost(drone, now())
    ? html`<fs-badge icon="close-circle">${t('drones.lost')}</fs-badge>`
    : html`<fs-badge tone="alert" icon="signal">${t('drones.inRange')}</fs-badge>`;
}

/** Each is empty where it is not known. */
export function motionOf({ position }: DroneDevice): Record<'altitude' | 'speed' | 'heading', string> {
  const text = (value: number | undefined, format: (value: number) => string): string =>
    value === undefined ? '' : format(value);
  return {
    altitude: text(position?.altitudeM, formatHeight),
    speed: text(position?.speedMps, formatSpeed),
    heading: text(position?.headingDeg, (degrees) => formatValue(degrees, '°')),
  };
}
