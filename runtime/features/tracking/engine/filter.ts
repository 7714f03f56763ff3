import { Belief } from './belief.js';
import { Centroid, type Fix } from './centroid.js';
import type { Reception } from './estimator.js';
import { MIN_SPOTS } from './layout.js';
import { type Report, SILENT } from './likelihood.js';
import type { Network } from './network.js';
import { between, distance } from './plane.js';
import { filterRadiusM } from './radius.js';
import { PACKET_SPREAD_MS } from './rounds.js';
import type { Site } from './site.js';
import type { Station } from './station.js';

/** How far the estimate lies from the centroid towards the filter's mean: on a new site, and with full trust. */
const COLD_SHARE = 0.3;
const WARM_SHARE = 0.85;
/** One round seldom has more, and a noise floor needs only a sample. */
const MAX_UNNOTED = 64;

/** A grid filter over a model that calibrates itself. It leans on the centroid until that model has earned trust. */
export class Filter extends Centroid {
  private belief?: Belief;
  private reports: Report[] = [];
  private weighedAt = 0;
  /** Readings that the site's noise floors have yet to count. */
  private readonly unnoted: { station: Station; rssi: number }[] = [];

  constructor(private readonly network: Network) {
    super();
  }

  override hear(reception: Reception, station: Station): void {
    super.hear(reception, station);
    if (this.unnoted.length < MAX_UNNOTED) this.unnoted.push({ station, rssi: reception.rssi });
  }

  protected override fix(): Fix {
    const centroid = super.fix();
    const { site } = this.hearing;
    if (!site || !this.hearing.isSurrounded()) return centroid;
    this.network.use(site);
    const { grid, model, mean, spreadM } = this.follow(site);

    const { surveyed, learner } = model;
    const share = surveyed + (1 - surveyed) * (COLD_SHARE + learner.trust * (WARM_SHARE - COLD_SHARE));
    const centre = grid.plane.pointOf(centroid.place);
    return {
      place: grid.plane.placeOf(between(centre, mean, share)),
      accuracyM: filterRadiusM(this.hearing.around, spreadM, distance(mean, centre), surveyed),
    };
  }

  private follow(site: Site): Belief {
    const { grid, model } = site;
    const { openedAt } = this.rounds;
    if (this.belief?.grid !== grid || this.belief.model !== model) {
      this.belief = new Belief(
        grid,
        model,
        openedAt - this.weighedAt <= PACKET_SPREAD_MS ? this.belief : undefined,
      );
    } else if (openedAt > this.weighedAt) {
      this.belief.wait((openedAt - this.weighedAt) / 1000, this.teach(this.belief));
    }
    this.weighedAt = openedAt;
    for (const { station, rssi } of this.unnoted.splice(0)) {
      const slot = site.slots.get(station);
      if (slot !== undefined) model.noteLevel(slot, rssi);
    }
    this.reports = model.reportsOf(this.levelsAt(site));
    this.belief.weigh(this.reports);
    return this.belief;
  }

  /** Lets the model learn from the round that has ended. Returns how much louder that made it. */
  private teach(belief: Belief): number {
    const { grid, model, mean } = belief;
    if (this.reports.filter(({ kind }) => kind !== SILENT).length < MIN_SPOTS) return 0;
    const weight = model.visit(mean, grid.spacingM);
    return weight > 0 ? model.learn(grid, this.reports, belief.draws(), weight) : 0;
  }

  /**
   * By slot. A receiver that heard the target a moment ago, but not in this round, has nothing to say. One that awaits
   * its turn keeps to what it last said.
   */
  private levelsAt({ slots, stations }: Site): Map<number, number | undefined> {
    const levels = new Map<number, number | undefined>();
    stations.forEach((station, slot) => this.hearing.isListening(station) && levels.set(slot, undefined));
    for (const { station, time, standsMs, levelDb: lastDb } of this.hearing.local()) {
      const [slot, levelDb] = [slots.get(station)!, this.rounds.levelAt(station)];
      if (levels.get(slot) !== undefined) continue;
      if (levelDb !== undefined) levels.set(slot, levelDb);
      else if (standsMs > 0 && this.rounds.openedAt - time <= standsMs) levels.set(slot, lastDb);
      else if (this.rounds.openedAt - time <= PACKET_SPREAD_MS) levels.delete(slot);
    }
    return levels;
  }
}
