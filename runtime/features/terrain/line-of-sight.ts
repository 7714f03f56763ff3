// Whether two antennas see each other over sampled ground. The earth is drawn flat and the ground lifted by its curve.
import type {
  Peak,
  ProfilePoint,
  Provenance,
  Relay,
  SightLine,
  SightQuestion,
} from '../../model/api/terrain.js';
import { EARTH_RADIUS_M, type Place } from '../../model/geo.js';
import type { Sampling } from './path.js';

export interface Sample extends Place {
  distanceM: number;
  groundM: number | null;
}

type Known = ProfilePoint & { groundM: number };
type Radios = Pick<SightQuestion, 'fromMastM' | 'toMastM' | 'relayMastM' | 'frequencyMhz'>;

/** The standard atmosphere bends radio waves as if the earth were a third larger. */
const RADIO_EARTH_RADIUS_M = (4 / 3) * EARTH_RADIUS_M;
const LIGHT_M_PER_MICROSECOND = 299.792458;
/** With this share of the first Fresnel radius free, a path loses no more than one in free space. */
const ENOUGH_FRESNEL = 0.6;
const MAX_PEAKS = 4;
/** On a finely sampled path a peak is the highest point for this share of the path on either side. */
const PEAK_REACH = 1 / 30;
const RELAY_STRETCHES = 100;
const PROFILE_STRETCHES = 500;

const isKnown = (point: ProfilePoint): point is Known => point.groundM !== null;
const topOf = ({ groundM, bulgeM }: Pick<Known, 'groundM' | 'bulgeM'>): number => groundM + bulgeM;
const clearanceOf = (point: Known): number => point.lineM! - topOf(point);
const fresnelShareOf = (point: Known): number => clearanceOf(point) / point.fresnelM;
const peakOf = ({ lat, lon, distanceM, groundM, bulgeM }: Known): Peak => ({
  lat,
  lon,
  distanceM,
  groundM,
  bulgeM,
});

/** The first of those that measure most. */
function greatest<Item>(items: readonly Item[], measure: (item: Item) => number): Item | undefined {
  let [best, most]: [Item | undefined, number] = [undefined, -Infinity];
  for (const item of items) {
    const value = measure(item);
    if (value > most) [best, most] = [item, value];
  }
  return best;
}

function stretchesOf<Item>(items: Item[], most: number): Item[][] {
  const size = Math.ceil(items.length / most) || 1;
  return Array.from({ length: Math.ceil(items.length / size) }, (_, at) =>
    items.slice(at * size, (at + 1) * size),
  );
}

function profileOf(samples: Sample[], { fromMastM, toMastM, frequencyMhz }: Radios): ProfilePoint[] {
  const [fromM, { groundM: toM, distanceM: lengthM }] = [samples[0]!.groundM, samples.at(-1)!];
  const wavelengthM = LIGHT_M_PER_MICROSECOND / frequencyMhz;
  return samples.map(({ lat, lon, distanceM, groundM }) => {
    const share = distanceM / lengthM;
    const product = distanceM * (lengthM - distanceM);
    return {
      lat,
      lon,
      distanceM,
      groundM,
      bulgeM: product / (2 * RADIO_EARTH_RADIUS_M),
      lineM:
        fromM === null || toM === null ? null : (fromM + fromMastM) * (1 - share) + (toM + toMastM) * share,
      fresnelM: Math.sqrt((wavelengthM * product) / lengthM),
    };
  });
}

function peaksOf(profile: ProfilePoint[], reach: number): Known[] {
  const heights = profile.map(({ groundM }) => groundM ?? -Infinity);
  const isPeak = (height: number, index: number): boolean => {
    if (!Number.isFinite(heights[index - 1]! + height + heights[index + 1]!)) return false;
    for (let step = 1; step <= reach; step++)
      if (heights[index - step]! >= height || heights[index + step]! > height) return false;
    return true;
  };
  const peaks = profile.filter((_, index) => isPeak(heights[index]!, index)).filter(isKnown);
  const highest = greatest(profile.slice(1, -1).filter(isKnown), ({ groundM }) => groundM);
  if (peaks.length === 0) return highest ? [highest] : [];
  return peaks
    .sort((a, b) => b.groundM - a.groundM)
    .slice(0, MAX_PEAKS)
    .sort((a, b) => a.distanceM - b.distanceM);
}

/** The bulge is a parabola, so a leg drawn over the whole path's bulge has exactly its own. */
function relayAt(site: Known, mastM: number, inner: Known[], profile: ProfilePoint[]): Relay {
  const antennaM = topOf(site) + mastM;
  const slopeTo = (end: ProfilePoint): number => (end.lineM! - antennaM) / (end.distanceM - site.distanceM);
  const [back, ahead] = [slopeTo(profile[0]!), slopeTo(profile.at(-1)!)];
  let obstructionM = 0;
  for (const point of inner) {
    const awayM = point.distanceM - site.distanceM;
    obstructionM = Math.max(obstructionM, topOf(point) - antennaM - awayM * (awayM < 0 ? back : ahead));
  }
  const clear = obstructionM === 0 && inner.length === profile.length - 2;
  return { ...peakOf(site), mastM, clear, obstructionM };
}

/** The highest site that sees both ends, or else the least obstructed. The top of each stretch is tried. */
function suggestRelay(inner: Known[], profile: ProfilePoint[], mastM: number): Relay {
  const relays = stretchesOf(inner, RELAY_STRETCHES)
    .map((stretch) => greatest(stretch, (point) => -clearanceOf(point))!)
    .map((site) => relayAt(site, mastM, inner, profile));
  const free = relays.filter(({ obstructionM }) => obstructionM === 0);
  return greatest(free, ({ groundM }) => groundM) ?? greatest(relays, ({ obstructionM }) => -obstructionM)!;
}

/** Keeps `kept`, both ends, and of each stretch its top and any gap. */
function thin(profile: ProfilePoint[], kept: (ProfilePoint | undefined)[]): ProfilePoint[] {
  const wanted = new Set([profile[0], profile.at(-1), ...kept]);
  for (const stretch of stretchesOf(profile, PROFILE_STRETCHES)) {
    wanted.add(greatest(stretch.filter(isKnown), topOf));
    wanted.add(stretch.find((point) => !isKnown(point)));
  }
  return profile.filter((point) => wanted.has(point));
}

function verdictOf(obstructionM: number, missingM: number, tightest?: Known): SightLine['verdict'] {
  if (obstructionM > 0) return 'blocked';
  if (missingM > 0 || !tightest) return 'unknown';
  return fresnelShareOf(tightest) < ENOUGH_FRESNEL ? 'grazing' : 'clear';
}

export function judgeSight(
  samples: Sample[],
  radios: Radios,
  sampling: Sampling,
): Omit<SightLine, keyof Provenance> {
  const profile = profileOf(samples, radios);
  let [spacingM, missingM] = [0, 0];
  for (let index = 1; index < profile.length; index++) {
    const [before, point] = [profile[index - 1]!, profile[index]!];
    spacingM = Math.max(spacingM, point.distanceM - before.distanceM);
    if (!isKnown(before) || !isKnown(point)) missingM += point.distanceM - before.distanceM;
  }

  const inner = profile[0]!.lineM === null ? [] : profile.slice(1, -1).filter(isKnown);
  const most = (measure: (point: Known) => number): number =>
    inner.reduce((found, point) => Math.max(found, measure(point)), 0);
  const obstructionM = most((point) => -clearanceOf(point));
  const tightest = greatest(inner, (point) => -fresnelShareOf(point));
  const peaks = peaksOf(profile, sampling === 'fine' ? Math.ceil(profile.length * PEAK_REACH) : 1);
  return {
    verdict: verdictOf(obstructionM, missingM, tightest),
    distanceM: profile.at(-1)!.distanceM,
    samples: profile.length,
    spacingM,
    missingM,
    obstructionM,
    tightest: tightest
      ? {
          lat: tightest.lat,
          lon: tightest.lon,
          distanceM: tightest.distanceM,
          clearanceM: clearanceOf(tightest),
          fresnelShare: fresnelShareOf(tightest),
        }
      : null,
    raiseM: missingM > 0 ? null : most((point) => ENOUGH_FRESNEL * point.fresnelM - clearanceOf(point)),
    peaks: peaks.map(peakOf),
    relay: obstructionM > 0 ? suggestRelay(inner, profile, radios.relayMastM) : null,
    profile: thin(profile, [...peaks, tightest, greatest(inner, (point) => -clearanceOf(point))]),
  };
}
