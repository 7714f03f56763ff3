import { type Static, Type } from '@sinclair/typebox';
import type { Route } from '../../../features/route.js';
import type { Site } from '../../../features/site.js';
import type { Provenance, SightLine } from '../../../model/api/terrain.js';
import { InputError } from '../../../model/errors.js';
import type { Place } from '../../../model/geo.js';
import { placeOf, rounded, view } from './values.js';

const MAX_LOCATIONS = 200;
const METRES_PER_MILE = 1609.344;
/** That server's own. Nothing in the reply depends on it. */
const FREQUENCY_MHZ = 910.525;
const NOTE = 'A straight line over ground that is lifted by the curve of an earth 4/3 as large.';
const YES = /^(1|true|t|yes|y|on)$/i;

const Mast = Type.Number({ default: 0 });
const SightQuery = Type.Object({
  lat1: Type.Number(),
  lon1: Type.Number(),
  lat2: Type.Number(),
  lon2: Type.Number(),
  h1: Mast,
  h2: Mast,
  profile: Type.String({ default: 'false' }),
});
type SightQuery = Static<typeof SightQuery>;

const metres = (value: number): number => rounded(value, 2);
const finiteOrZero = (value: number): number => (Number.isFinite(value) ? value : 0);
const pointOf = ({ lat, lon }: Place): Place => ({ lat: rounded(lat, 6), lon: rounded(lon, 6) });
const providerOf = ({ sources }: Provenance): string => sources.join('+');

function gapsIn({ problems, missingTiles }: Provenance): string {
  const lack = `No terrain for ${missingTiles.slice(0, 8).join(', ') || 'this place'}`;
  return `elevation_fetch_failed: ${[...problems, lack].join('; ')}`;
}

function failureOf(error: unknown): string {
  if (!(error instanceof InputError)) throw error;
  return error.code === 'zero_distance' ? error.code : `elevation_fetch_failed: ${error.message}`;
}

function replyOf(sight: SightLine, withPoints: boolean): object {
  const { distanceM, profile, relay } = sight;
  const isEnd = (index: number): boolean => index === 0 || index === profile.length - 1;
  return {
    ok: true,
    blocked: sight.verdict === 'blocked',
    max_obstruction_m: metres(sight.obstructionM),
    distance_m: metres(distanceM),
    distance_km: rounded(distanceM / 1000, 3),
    distance_mi: rounded(distanceM / METRES_PER_MILE, 3),
    samples: sight.samples,
    elevation_m: {
      start: metres(profile[0]!.lineM!),
      end: metres(profile.at(-1)!.lineM!),
      max_terrain: metres(Math.max(...profile.map(({ groundM }) => groundM!))),
    },
    provider: providerOf(sight),
    note: NOTE,
    suggested: relay && {
      ...pointOf(relay),
      elevation_m: metres(relay.groundM + relay.bulgeM),
      clear: relay.clear,
      max_obstruction_m: metres(relay.obstructionM),
    },
    profile: profile.map(({ distanceM, groundM, bulgeM, lineM }, index) =>
      [distanceM, isEnd(index) ? lineM! : groundM! + bulgeM, lineM!].map(metres),
    ),
    peaks: sight.peaks.map((peak, index) => ({
      index: index + 1,
      ...pointOf(peak),
      elevation_m: metres(peak.groundM),
      distance_m: metres(peak.distanceM),
    })),
    ...(withPoints && {
      profile_points: profile.map((point) => {
        const { lat, lon } = pointOf(point);
        return [lat, lon, rounded(point.distanceM / distanceM, 4), metres(point.groundM!)];
      }),
    }),
  };
}

async function lineOfSight({ terrain }: Site, query: SightQuery): Promise<object> {
  const [from, to] = [placeOf(query.lat1, query.lon1), placeOf(query.lat2, query.lon2)];
  if (!from || !to) return { ok: false, error: 'invalid_coords' };
  const ends = { fromLat: from.lat, fromLon: from.lon, toLat: to.lat, toLon: to.lon };
  const masts = { fromMastM: finiteOrZero(query.h1), toMastM: finiteOrZero(query.h2), relayMastM: 0 };
  try {
    const sight = await terrain.lineOfSight({ ...ends, ...masts, frequencyMhz: FREQUENCY_MHZ }, 'meshmap');
    return sight.missingM > 0 ? { ok: false, error: gapsIn(sight) } : replyOf(sight, YES.test(query.profile));
  } catch (error) {
    return { ok: false, error: failureOf(error) };
  }
}

async function elevations({ terrain }: Site, locations: string): Promise<object> {
  const failure = (error: string): object => ({ status: 'ERROR', error });
  const pairs = locations.split('|').flatMap((text) => (text.trim() ? [text.split(',')] : []));
  if (pairs.length === 0) return failure('missing_locations');
  if (pairs.length > MAX_LOCATIONS) return failure('too_many_locations');
  if (pairs.some((pair) => pair.length !== 2)) return failure('invalid_location');
  const places = pairs.map(([lat, lon]) => placeOf(lat, lon));
  if (!places.every((place) => place !== undefined)) return failure('invalid_coords');
  try {
    const found = await terrain.elevations(places);
    if (found.heightsM.includes(null)) return failure(gapsIn(found));
    const results = found.heightsM.map((heightM) => ({ elevation: metres(heightM!) }));
    return { status: 'OK', results, provider: providerOf(found) };
  } catch (error) {
    return failure(failureOf(error));
  }
}

export const sightRoutes = (site: Site): Route[] => [
  view(
    { path: '/los', summary: 'Tell whether two places see each other', query: SightQuery.properties },
    ({ query }) => lineOfSight(site, query),
  ),
  view(
    {
      path: '/los/elevations',
      summary: 'Give the height of the ground',
      query: { locations: Type.String({ default: '' }) },
    },
    ({ query }) => elevations(site, query.locations),
  ),
];
