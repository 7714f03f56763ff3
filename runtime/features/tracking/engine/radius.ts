import { clamp } from './maths.js';

// The 95% radii. Errors in signal strength last for as long as a target stays in one place, so no formula from
// independent noise holds: these factors were fitted to the coverage of the accuracy benchmark.

/** Targets stray further, in spacings, from a campus than from a room. Nothing was measured beyond these spacings. */
const ROOM_SPACING_M = 5;
const CAMPUS_SPACING_M = 300;
/** The part that few receivers add: this many spacings, divided by their number. */
const SPARSE_SPACINGS = 3.7;
const SPARSE_GROWTH = 0.39;
const CENTROID_SPACINGS = 0.85;
const CENTROID_GROWTH = 0.32;
/** Without a survey, how far the filter is from the centroid foretells its error better than its own spread does. */
const SPREAD_FACTOR = 1;
const DISAGREEMENT_FACTOR = 2.8;
const SURVEYED_SPREAD_FACTOR = 1.25;
const SURVEYED_DISAGREEMENT_FACTOR = 0.9;
const SURVEYED_GROWTH = 0.15;

export interface Surroundings {
  spacingM: number;
  /** The spots that have a working receiver. */
  spots: number;
}

const openness = (spacingM: number): number =>
  clamp(spacingM, ROOM_SPACING_M, CAMPUS_SPACING_M) / ROOM_SPACING_M;

function sparseM({ spacingM, spots }: Surroundings): number {
  return (SPARSE_SPACINGS * spacingM * openness(spacingM) ** SPARSE_GROWTH) / Math.max(1, spots);
}

/** `spreadM` is that of the receivers about the centroid. */
export function centroidRadiusM(around: Surroundings, spreadM: number): number {
  const { spacingM } = around;
  return Math.hypot(
    CENTROID_SPACINGS * spacingM * openness(spacingM) ** CENTROID_GROWTH,
    sparseM(around),
    spreadM,
  );
}

/** From the filter's own spread and its distance from the centroid. `surveyed` is the share of receivers that are. */
export function filterRadiusM(
  around: Surroundings,
  spreadM: number,
  apartM: number,
  surveyed: number,
): number {
  const learntM = Math.hypot(SPREAD_FACTOR * spreadM, DISAGREEMENT_FACTOR * apartM, sparseM(around));
  const surveyedM =
    Math.hypot(SURVEYED_SPREAD_FACTOR * spreadM, SURVEYED_DISAGREEMENT_FACTOR * apartM) *
    openness(around.spacingM) ** SURVEYED_GROWTH;
  return learntM + surveyed * (surveyedM - learntM);
}
