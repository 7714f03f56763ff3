// Where along a path the ground is sampled.
import { InputError } from '../../model/errors.js';
import { distanceM, EARTH_RADIUS_M, lonNear, type Place, RADIANS } from '../../model/geo.js';

/** `fine` follows the great circle in steps that miss no ridge. `meshmap` takes that program's 10 to 80 samples. */
export type Sampling = 'fine' | 'meshmap';

/** Evenly spaced, both ends included. */
export interface Path {
  lengthM: number;
  places: Place[];
}

const MAX_LENGTH_M = 500_000;
const MIN_LENGTH_M = 1;
const MESHMAP_EARTH_RADIUS_M = 6_371_000;

const clamp = (value: number, least: number, most: number): number => Math.max(least, Math.min(most, value));

function vectorOf({ lat, lon }: Place): number[] {
  const radius = Math.cos(lat * RADIANS);
  return [radius * Math.cos(lon * RADIANS), radius * Math.sin(lon * RADIANS), Math.sin(lat * RADIANS)];
}

function alongGreatCircle(from: Place, to: Place): (share: number) => Place {
  const angle = distanceM(from, to) / EARTH_RADIUS_M;
  const [a, b] = [vectorOf(from), vectorOf(to)];
  // Without rounding, a path along a tile's edge would stray into the next tile.
  const degrees = (radians: number): number => Math.round((radians / RADIANS) * 1e9) / 1e9;
  return (share) => {
    const [ofA, ofB] = [Math.sin((1 - share) * angle), Math.sin(share * angle)];
    const [x, y, z] = a.map((part, axis) => part * ofA + b[axis]! * ofB) as [number, number, number];
    return { lat: degrees(Math.atan2(z, Math.hypot(x, y))), lon: degrees(Math.atan2(y, x)) };
  };
}

function alongDegrees(from: Place, to: Place): (share: number) => Place {
  return (share) => ({
    lat: from.lat + (to.lat - from.lat) * share,
    lon: lonNear(from.lon + (lonNear(to.lon, from.lon) - from.lon) * share, 0),
  });
}

function spread(lengthM: number, steps: number, placeAt: (share: number) => Place): Path {
  return { lengthM, places: Array.from({ length: steps + 1 }, (_, step) => placeAt(step / steps)) };
}

export function pathBetween(from: Place, to: Place, sampling: Sampling): Path {
  const lengthM = distanceM(from, to);
  if (lengthM < MIN_LENGTH_M) throw new InputError('zero_distance', 'Both ends are in the same place');
  if (sampling === 'meshmap') {
    const itsLengthM = (lengthM * MESHMAP_EARTH_RADIUS_M) / EARTH_RADIUS_M;
    return spread(itsLengthM, clamp(Math.floor(itsLengthM / 250), 9, 79), alongDegrees(from, to));
  }
  if (lengthM > MAX_LENGTH_M)
    throw new InputError(
      'too_far',
      `The ends are ${Math.round(lengthM / 1000)} km apart; the limit is ${MAX_LENGTH_M / 1000} km`,
    );
  const stepM = clamp(lengthM / 4000, 10, 30);
  return spread(lengthM, Math.max(20, Math.ceil(lengthM / stepM)), alongGreatCircle(from, to));
}

/** Of the gaps in a path, those to ask a service about: every `stride`th, and the edges of each run. */
export function thinGaps(gaps: number[], stride: number): number[] {
  return gaps.filter(
    (index, at) => index % stride === 0 || gaps[at - 1] !== index - 1 || gaps[at + 1] !== index + 1,
  );
}
