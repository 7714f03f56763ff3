import type { WeatherProblem, WindPoint, WindReport, WindView } from '../../model/api/weather.js';
import { InputError } from '../../model/errors.js';
import type { Place } from '../../model/geo.js';
import { DAY, HOUR, MINUTE } from '../../model/time.js';
import { BoundedMap } from '../../support/bounded-map.js';
import { fetchJson } from '../../support/outside-service.js';
import { readBreezes, windUrl } from './open-meteo.js';
import { problemOf, ServiceLine, type ServiceOptions } from './service-line.js';
import { latticeOver } from './wind-lattice.js';

/** Each place counts as a call. */
const OPEN_METEO: ServiceOptions = {
  timeoutS: 8,
  limits: [
    { calls: 600, perMs: MINUTE },
    { calls: 5000, perMs: HOUR },
    { calls: 10_000, perMs: DAY },
  ],
};
/** The service's own values change this often. */
const FRESH_MS = 15 * MINUTE;
/** While the service fails, values up to this age are better than none. */
const USABLE_MS = 2 * HOUR;
const MAX_PLACES = 5000;
const MAX_BYTES = 256 * 1024;

const keyOf = ({ lat, lon }: Place): string => `${lat},${lon}`;

/** The wind over a view of the map. Each place is fetched once for all viewers. */
export class Wind {
  private readonly line: ServiceLine;
  private readonly known = new BoundedMap<{ point: WindPoint | null; at: number }>(MAX_PLACES);
  /** By place. The service's limits bound it. */
  private readonly underway = new Map<string, Promise<void>>();

  constructor(
    readonly address: string,
    private readonly options = OPEN_METEO,
  ) {
    this.line = new ServiceLine(options.limits);
  }

  async report(view: WindView): Promise<WindReport> {
    if (view.south > view.north || view.west > view.east)
      throw new InputError(
        'invalid',
        'south must not exceed north, nor west east. Past the date line, count on from 180',
      );
    const places = latticeOver(view);
    const failure = await this.refresh(places).then(() => null, problemOf);
    const points = places.flatMap((place) => this.recall(place, USABLE_MS)?.point ?? []);
    const gaps = places.length - points.length;
    const noData: WeatherProblem = {
      code: 'no_data',
      message: `The wind service has no values for ${gaps} of ${places.length} places`,
    };
    return { points, problem: failure ?? (gaps > 0 ? noData : null) };
  }

  private recall(place: Place, maxAgeMs: number): { point: WindPoint | null } | undefined {
    const entry = this.known.get(keyOf(place));
    return entry && performance.now() - entry.at < maxAgeMs ? entry : undefined;
  }

  private async refresh(places: Place[]): Promise<void> {
    const stale = places.filter((place) => !this.recall(place, FRESH_MS));
    const unasked = stale.filter((place) => !this.underway.has(keyOf(place)));
    if (unasked.length > 0) {
      const keys = unasked.map(keyOf);
      const done = this.line
        .call(unasked.length, () => this.fetch(unasked))
        .finally(() => keys.forEach((key) => this.underway.delete(key)));
      for (const key of keys) this.underway.set(key, done);
    }
    await Promise.all(stale.map((place) => this.underway.get(keyOf(place))!));
  }

  private async fetch(places: Place[]): Promise<void> {
    const request = { timeoutS: this.options.timeoutS, maxBytes: MAX_BYTES };
    const breezes = readBreezes(await fetchJson(windUrl(this.address, places), request), places.length);
    for (const [index, place] of places.entries()) {
      const breeze = breezes[index];
      const point = breeze ? { ...place, ...breeze, fetchedAt: Date.now() } : null;
      this.known.set(keyOf(place), { point, at: performance.now() });
    }
  }
}
