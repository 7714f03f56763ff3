import type { Place } from '../../../model/geo.js';
import type { Estimator, Reception, Update } from './estimator.js';
import { Hearing } from './hearing.js';
import { centroidRadiusM } from './radius.js';
import { Rounds } from './rounds.js';
import { Saving } from './saving.js';
import type { Station } from './station.js';

export interface Fix {
  place: Place;
  accuracyM: number;
}

/** The centre of the receivers that heard the target in the last few seconds, weighted by strength. */
export class Centroid implements Estimator {
  protected readonly hearing = new Hearing();
  protected readonly rounds = new Rounds();
  private readonly saving = new Saving();

  hear({ time, rssi }: Reception, station: Station): void {
    this.rounds.add(station, time, rssi, this.hearing.add(station, time, rssi));
  }

  update(time: number, isLast: boolean): Update | undefined {
    if (!this.rounds.turn(time, isLast) && !isLast) return undefined;
    this.hearing.review(this.rounds.openedAt);
    const { place, accuracyM: ownM } = this.fix();
    const accuracyM = Math.max(ownM, this.hearing.leastRadiusM());
    const receivers = this.hearing.links.map(({ station }) => station.id);
    const worthSaving = this.saving.accepts(time, place, accuracyM, receivers.length);
    return { lat: place.lat, lon: place.lon, accuracyM, receivers, worthSaving };
  }

  protected fix(): Fix {
    const { place, spreadM } = this.hearing.centroid();
    return { place, accuracyM: centroidRadiusM(this.hearing.around, spreadM) };
  }
}
