// Open-Meteo's question and answer about the wind at several places.
import type { WindPoint } from '../../model/api/weather.js';
import type { Place } from '../../model/geo.js';
import { ServiceError } from '../../support/outside-service.js';

export type Breeze = Pick<WindPoint, 'speedMps' | 'fromDeg'>;

const KMH_PER_MPS = 3.6;

/** Parameters of the address, such as a key, are kept. */
export function windUrl(address: string, places: readonly Place[]): URL {
  if (!URL.canParse(address)) throw new ServiceError("The wind service's address is not a valid URL");
  const url = new URL(address);
  url.searchParams.set('latitude', places.map(({ lat }) => lat).join());
  url.searchParams.set('longitude', places.map(({ lon }) => lon).join());
  url.searchParams.set('current', 'wind_speed_10m,wind_direction_10m');
  url.searchParams.set('wind_speed_unit', 'kmh');
  return url;
}

const isWithin = (value: unknown, most: number): value is number =>
  typeof value === 'number' && value >= 0 && value <= most;

function breezeOf(entry: unknown): Breeze | null {
  const current = (entry as { current?: Record<string, unknown> | null } | null)?.current;
  const [kmh, fromDeg] = [current?.wind_speed_10m, current?.wind_direction_10m];
  if (!isWithin(kmh, 1000) || !isWithin(fromDeg, 360)) return null;
  return { speedMps: Math.round((100 * kmh) / KMH_PER_MPS) / 100, fromDeg };
}

/** In the order asked, with null where the service has no value. One place is answered without a list. */
export function readBreezes(answer: unknown, count: number): (Breeze | null)[] {
  const entries: unknown[] = Array.isArray(answer) ? answer : [answer];
  if (entries.length === count) return entries.map(breezeOf);
  throw new ServiceError(
    `The wind service answered for ${entries.length} of ${count} places. Check the address`,
  );
}
