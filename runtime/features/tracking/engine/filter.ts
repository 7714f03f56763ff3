import { Belief } from './belief.js';
import { Centroid, type Fix } from './centroid.js';
import type { Reception } from './estimator.js';
import { MIN_SPOTS } from './layout.js';
import { type Report, SILENT } from './likelihood.js';
import type { Network } from './network.js';
import { between, squaredDistance } from './plane.js';
import { PACKET_SPREAD_MS } from './rounds.js';
import type { Site } from './site.js';
import type { Station } from './station.js';

const COLD_SHARE = 0.4;
const WARM_SHARE = 0.85;
const COLD_RADIUS = 2;
const WARM_RADIUS = 1.7;
const SURVEYED_RADIUS = 1.55;
const DISAGREEMENT = 0.5;
const RADIUS_GROWTH = 0.15;

/** A grid filter over a model that calibrates itself. It leans on the centroid until that model has earned trust. */
export class Filter extends Centroid {
  private belief?: Belief;
  private reports: Report[] = [];
  private weighedAt = 0;

  constructor(private readonly network: Network) {
    super();
  }

  override hear(reception: Reception, station: Station): void {
    super.hear(reception, station);
    const { site } = this.hearing;
    const slot = site?.slots.get(station);
    if (slot !== undefined) site!.modelInUse?.noteLevel(slot, reception.rssi);
  }

  protected override fix(newRound: boolean): Fix {
    const centroid = super.fix(newRound);
    const { site } = this.hearing;
    if (!site || !this.hearing.isSurrounded()) return centroid;
    this.network.use(site);
    const { grid, model, mean, spreadM } = this.follow(site);

    const { surveyed } = model;
    const { trust } = model.learner;
    const mix = (cold: number, warm: number, known: number): number =>
      surveyed * known + (1 - surveyed) * (cold + trust * (warm - cold));
    const centre = grid.plane.pointOf(centroid.place);
    const scatterM = Math.sqrt(spreadM ** 2 + DISAGREEMENT * squaredDistance(mean, centre));
    return {
      place: grid.plane.placeOf(between(centre, mean, mix(COLD_SHARE, WARM_SHARE, 1))),
      accuracyM:
        mix(COLD_RADIUS, WARM_RADIUS, SURVEYED_RADIUS) * scatterM * (grid.spacingM / 5) ** RADIUS_GROWTH,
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

  /** By slot. A receiver that heard the target a moment ago, but not in this round, has nothing to say. */
  private levelsAt({ slots, stations }: Site): Map<number, number | undefined> {
    const levels = new Map<number, number | undefined>();
    stations.forEach((station, slot) => this.hearing.isListening(station) && levels.set(slot, undefined));
    for (const { station, time } of this.hearing.local()) {
      const [slot, levelDb] = [slots.get(station)!, this.rounds.levelAt(station)];
      if (levels.get(slot) !== undefined) continue;
      if (levelDb !== undefined) levels.set(slot, levelDb);
      else if (this.rounds.openedAt - time <= PACKET_SPREAD_MS) levels.delete(slot);
    }
    return levels;
  }
}
