// An end of a path, or an origin of coverage. In the address it is a device's id, or `lat,lon`.
import type { ReactiveControllerHost } from 'lit';
import type { LatLon } from '../../../components/map/geo.js';
import type { MapView } from '../../../components/map/map.js';
import { pickPlaces } from '../../../components/map/panel-controllers.js';
import { formatCoordinates } from '../../../i18n/index.js';
import { type DevicesState, findDevice } from '../../store/devices/index.js';

export interface End extends LatLon {
  name: string;
}

const COORDINATES = /^\s*([-+]?\d+(?:\.\d+)?)°?\s*[,;\s]\s*([-+]?\d+(?:\.\d+)?)°?\s*$/;

/** Five decimals are a metre. */
export function endAt({ lat, lon }: LatLon): string {
  return `${Number(lat.toFixed(5))},${Number(lon.toFixed(5))}`;
}

export function parseCoordinates(text: string): LatLon | undefined {
  const [, lat, lon] = COORDINATES.exec(text.replaceAll('−', '-'))?.map(Number) ?? [];
  return lat !== undefined && Math.abs(lat) <= 90 && Math.abs(lon!) <= 180 ? { lat, lon: lon! } : undefined;
}

/** Undefined for a device that is unknown or has no position. */
export function resolveEnd(devices: DevicesState, end: string): End | undefined {
  const place = parseCoordinates(end);
  if (place) return { ...place, name: formatCoordinates(place) };
  const device = findDevice(devices, end);
  return device?.position
    ? { lat: device.position.lat, lon: device.position.lon, name: device.name }
    : undefined;
}

/** While `wanted`, a click on the Planning page's map, or on a device there, goes to `onPick`. */
export function pickEnds(
  panel: ReactiveControllerHost & { view: MapView },
  wanted: () => boolean,
  onPick: (end: string) => void,
): void {
  const onDevice = (event: Event): void => {
    if (wanted()) onPick((event as CustomEvent<string>).detail);
  };
  pickPlaces(panel, wanted, (place) => onPick(endAt(place)));
  panel.addController({
    hostConnected: () => panel.view.addEventListener('device-click', onDevice),
    hostDisconnected: () => panel.view.removeEventListener('device-click', onDevice),
  });
}
