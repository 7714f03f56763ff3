import type { LatLon } from '../../../../../components/map/geo.js';
import { distanceM, EARTH_RADIUS_M } from './earth.js';
import { between, type Ground, heightAt } from './ground.js';

export interface Antenna extends LatLon {
  /** Above the sea. */
  altitudeM: number;
}

/** The air bends radio waves down, as if the earth were larger. */
const RADIO_EARTH_RADIUS_M = (4 / 3) * EARTH_RADIUS_M;
const LIGHT_M_PER_MICROSECOND = 299.792458;
/** Both are in radii of the first Fresnel zone. */
const FREE_CLEARANCE = 0.6;
const DIFFRACTION_ONSET = 0.2;
const MAX_CLEARANCE_LOSS_DB = 12;

/**
 * How far the ground stays below the line between two antennas where it comes closest, in radii of the first
 * Fresnel zone. Negative when it rises above the line, and NaN when part of the path has no terrain.
 */
export function leastClearance(
  ground: Ground,
  from: Antenna,
  to: Antenna,
  frequencyMhz: number,
  stepM: number,
): number {
  const lengthM = distanceM(from, to);
  const wavelengthM = LIGHT_M_PER_MICROSECOND / frequencyMhz;
  const steps = Math.ceil(lengthM / stepM);
  let least = Infinity;
  for (let step = 1; step < steps; step++) {
    const share = step / steps;
    const groundM = heightAt(ground, between(from.lat, to.lat, share), between(from.lon, to.lon, share));
    if (Number.isNaN(groundM)) return NaN;
    const legsProduct = lengthM * share * lengthM * (1 - share);
    const bulgeM = legsProduct / (2 * RADIO_EARTH_RADIUS_M);
    const fresnelM = Math.sqrt((wavelengthM * legsProduct) / lengthM);
    const clearance = (between(from.altitudeM, to.altitudeM, share) - groundM - bulgeM) / fresnelM;
    if (clearance < least) least = clearance;
  }
  return least;
}

/** The worst obstacle, taken as a knife edge. */
export function diffractionLossDb(clearance: number): number {
  const v = Math.SQRT2 * (-clearance - DIFFRACTION_ONSET);
  return v > 0 ? 6.9 + 20 * Math.log10(Math.hypot(v - 0.1, 1) + v - 0.1) : 0;
}

/** Ground inside the Fresnel zone weakens a signal even where the antennas see each other. */
export function clearanceLossDb(clearance: number): number {
  const shortfall = (FREE_CLEARANCE - clearance) / FREE_CLEARANCE;
  return MAX_CLEARANCE_LOSS_DB * Math.min(1, Math.max(0, shortfall));
}
