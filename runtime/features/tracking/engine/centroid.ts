import type { Place } from '../../../model/geo.js';
import type { Estimator, Reception, Update } from './estimator.js';
import { Hearing } from './hearing.js';
import { Rounds } from './rounds.js';
import { Saving } from './saving.js';
import type { Station } from './station.js';

export interface Fix {
  place: Place;
  accuracyM: number;
}

/** The 95% radius of a centroid, in spacings on a site where that is 5 m. Targets stray further from wider sites. */
const RADIUS_SPACINGS = 1.3;
const RADIUS_GROWTH = 0.25;
const MAX_RADIUS_SPACINGS = 3.5;

/** Grows with the receivers' spread, since they then disagree. */
export function centroidRadiusM({ site }: Hearing, spreadM: number): number {
  const spacingM = site?.geometry.spacingM ?? 0;
  const spacings = Math.min(
    MAX_RADIUS_SPACINGS,
    RADIUS_SPACINGS * Math.max(1, spacingM / 5) ** RADIUS_GROWTH,
  );
  return Math.hypot(spacings * spacingM, spreadM);
}

/** The centre of the receivers that heard the target in the last few seconds, weighted by strength. */
export class Centroid implements Estimator {
  protected readonly hearing = new Hearing();
  protected readonly rounds = new Rounds();
  private readonly saving = new Saving();

  hear({ time, rssi }: Reception, station: Station): void {
    this.rounds.add(station, time, rssi, this.hearing.add(station, time, rssi));
  }

  update(time: number): Update | undefined {
    const turn = this.rounds.turn(time);
    if (!turn) return undefined;
    this.hearing.review(time);
    const { place, accuracyM: ownM } = this.fix(turn === 'opened');
    const accuracyM = Math.max(ownM, this.hearing.leastRadiusM());
    const receivers = this.hearing.links.map(({ station }) => station.id);
    const worthSaving = this.saving.accepts(time, place, accuracyM);
    return { lat: place.lat, lon: place.lon, accuracyM, receivers, worthSaving };
  }

  protected fix(_newRound: boolean): Fix {
    const { place, spreadM } = this.hearing.centroid();
    return { place, accuracyM: centroidRadiusM(this.hearing, spreadM) };
  }
}
