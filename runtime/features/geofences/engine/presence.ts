// When fixes near an edge are to be believed. A tracker that moves steadily is taken at its word after a short
// delay. One whose fixes jitter has to add up evidence instead, as in a CUSUM test: no delay alone can calm a
// tracker that reports less often than the delay lasts.
import type { GeofenceSettings } from '../../../model/geofence.js';
import { SECOND } from '../../../model/time.js';
import type { Fix } from './fence.js';

/** What is known about one entity in or near one fence. */
export interface Presence {
  /** Set while it is inside. */
  stay?: Stay;
  /** Set while its fixes say otherwise. `cause` is the first of them; with `dueAt`, they are believed then. */
  doubt?: { cause: string; since: number; dueAt?: number };
  /** Events are never dated before this. */
  changedAt: number;
  evidenceM: number;
  depthM?: number;
  /** Whether it last moved inwards (1) or outwards (-1), and how often that has changed. */
  heading?: number;
  turns: number;
  /** It has left, but not gone far. Coming back takes more evidence. */
  lingering?: boolean;
  /** Its last fix that was clear of the fence, and whether any since has fallen inside. */
  approach?: { fix: Fix; grazed?: boolean };
}

export interface Stay {
  /** The ids of its enter and dwell events derive from this. */
  cause: string;
  /** When it began to count. Absent while the schedule is closed. */
  since?: number;
  dwelt?: boolean;
  deepestM?: number;
}

/** One fix, as one fence sees it. */
export interface Sample {
  id: string;
  time: number;
  depthM: number;
  accuracyM: number;
  /** No other fix may follow, so one that is inside needs no more evidence. */
  sole?: boolean;
}

const EXIT_MARGIN_M = 10;
const ENTER_DELAY_S = 5;
const EXIT_DELAY_S = 10;

/** The distances below suit ordinary GPS: 8 m of noise, or this 95% radius. They grow for a fix that is worse. */
const ORDINARY_ACCURACY_M = 20;
/** Five times the noise. */
export const FAR_M = 40;
/** Beyond this the edge plays no part, and what was learnt near it is forgotten. */
export const NEAR_M = 75;
const EVIDENCE_M = { enter: 20, exit: FAR_M - EXIT_MARGIN_M, comeBack: 70 };
const COME_BACK_MARGIN_M = 5;
/** A steady exit is this far back from the deepest fix. Less may be one stumble on the way in. */
const RETREAT_M = 25;
const LEAST_MOVE_M = 2;
/** No jitter is as large as this. */
const STRIDE_M = 60;
/** One turn is a walk in and out again. */
const JITTER_TURNS = 2;

export const newPresence = (): Presence => ({ changedAt: 0, evidenceM: 0, turns: 0 });

export const blurOf = (accuracyM: number): number => Math.max(1, accuracyM / ORDINARY_ACCURACY_M);

export const isSteady = ({ turns, lingering }: Presence): boolean => turns < JITTER_TURNS && !lingering;

/** The depth beyond which a fix is judged the same whatever its value. */
export function reachM({ exitMarginM = 0 }: GeofenceSettings, accuracyM: number): number {
  return exitMarginM + NEAR_M * blurOf(accuracyM);
}

/** Whether the fix is surely on the other side. */
export function contradicts({ stay }: Presence, settings: GeofenceSettings, sample: Sample): boolean {
  const { depthM, accuracyM } = sample;
  return stay ? -depthM > Math.max(accuracyM, settings.exitMarginM ?? EXIT_MARGIN_M) : depthM > accuracyM;
}

/** Whether it is so far on the other side that no noise explains it. */
export function isDecisive({ stay }: Presence, settings: GeofenceSettings, sample: Sample): boolean {
  const blur = blurOf(sample.accuracyM);
  return stay
    ? -sample.depthM >= exitLineM(settings, sample) + EVIDENCE_M.exit * blur
    : sample.depthM >= FAR_M * blur;
}

function exitLineM({ exitMarginM = EXIT_MARGIN_M }: GeofenceSettings, { accuracyM }: Sample): number {
  return Math.max(exitMarginM, accuracyM / 2);
}

/** A margin below the default asks for less caution throughout, and 0 for none. */
function cautionOf({ exitMarginM = EXIT_MARGIN_M }: GeofenceSettings): number {
  return Math.min(1, exitMarginM / EXIT_MARGIN_M);
}

function isPurposeful(presence: Presence, settings: GeofenceSettings, { depthM }: Sample): boolean {
  const retreatM = (presence.stay?.deepestM ?? Infinity) - depthM;
  return isSteady(presence) && retreatM >= RETREAT_M * cautionOf(settings);
}

function noteMovement(presence: Presence, settings: GeofenceSettings, { depthM, accuracyM }: Sample): void {
  const { stay, depthM: beforeM = depthM } = presence;
  const movedM = depthM - beforeM;
  if (stay) stay.deepestM = Math.max(stay.deepestM ?? 0, beforeM);
  presence.depthM = depthM;
  if (Math.abs(movedM) >= LEAST_MOVE_M) {
    if (presence.heading === -Math.sign(movedM)) presence.turns++;
    presence.heading = Math.sign(movedM);
  }
  if (Math.abs(depthM) >= FAR_M * blurOf(accuracyM)) presence.lingering = undefined;
  const hasTravelled = Math.abs(movedM) >= STRIDE_M * blurOf(accuracyM);
  if (hasTravelled || Math.abs(depthM) >= reachM(settings, accuracyM)) presence.turns = 0;
}

/** Adds how far the fix is on the other side, or takes away how far it is not. True once that is enough. */
function addEvidence(presence: Presence, settings: GeofenceSettings, sample: Sample, sure: boolean): boolean {
  const { stay, lingering } = presence;
  const scale = blurOf(sample.accuracyM) * cautionOf(settings);
  const gainM = stay
    ? -sample.depthM - exitLineM(settings, sample)
    : sample.depthM - (lingering ? COME_BACK_MARGIN_M * scale : 0);
  presence.evidenceM = Math.max(0, presence.evidenceM + (sure ? gainM : Math.min(0, gainM)));
  return presence.evidenceM >= EVIDENCE_M[stay ? 'exit' : lingering ? 'comeBack' : 'enter'] * scale;
}

/** Takes in a fix. Afterwards `doubt.dueAt` says when the state is to change, unless a later fix speaks against it. */
export function weigh(presence: Presence, settings: GeofenceSettings, sample: Sample): void {
  noteMovement(presence, settings, sample);
  const sure = contradicts(presence, settings, sample);
  const proven = addEvidence(presence, settings, sample, sure);
  if (!sure) {
    presence.doubt = undefined;
    return;
  }
  const doubt = (presence.doubt ??= { cause: sample.id, since: sample.time });
  const [chosenS, usualS] = presence.stay
    ? [settings.exitDelayS, EXIT_DELAY_S]
    : [settings.enterDelayS, ENTER_DELAY_S];
  const after = (delayS: number): number => Math.max(sample.time, doubt.since + Math.round(delayS * SECOND));
  if (isDecisive(presence, settings, sample)) doubt.dueAt = sample.time;
  else if (proven || (sample.sole && !presence.stay)) doubt.dueAt = after(chosenS ?? 0);
  else doubt.dueAt = isPurposeful(presence, settings, sample) ? after(chosenS ?? usualS) : undefined;
}
