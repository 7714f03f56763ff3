import { distanceM } from '../../../model/geo.js';
import type { TrackingSite } from '../../../model/tracking.js';
import { Grid } from './grid.js';
import { type Geometry, geometryOf } from './layout.js';
import { rounded } from './maths.js';
import type { Model } from './model.js';
import type { Station } from './station.js';

/** A smaller move, in spacings, is the jitter of a GPS. */
const JITTER = 0.1;
/** The same for a receiver on its own. */
const LONE_JITTER_M = 50;
/** A grid serves until a receiver is this many spacings from where it was built for. */
const GRID_SLACK = 0.5;

/** Receivers that are near enough to work together. Its grid and model are made when a target first needs them. */
export class Site {
  /** The members, then the guests. A receiver's index here is its slot. */
  readonly stations: Station[];
  /** Every receiver of a yard shares the slot of the one that stands for it. */
  slots = new Map<Station, number>();
  /** The sparser site around it, if it is a yard. */
  outer?: Site;
  geometry: Geometry;
  private builtGrid?: Grid;
  private builtFor: Station[] = [];
  private builtModel?: Model;

  constructor(
    readonly members: Station[],
    guests: Station[],
    private readonly makeModel: (stations: Station[]) => Model,
  ) {
    this.stations = [...members, ...guests];
    this.geometry = geometryOf(this.stations);
  }

  get jitterM(): number {
    return JITTER * this.geometry.spacingM || LONE_JITTER_M;
  }

  get grid(): Grid {
    if (!this.builtGrid) {
      this.builtGrid = new Grid(this.geometry);
      this.builtFor = this.stations.map((station) => ({ ...station }));
    }
    return this.builtGrid;
  }

  get model(): Model {
    return (this.builtModel ??= this.makeModel(this.stations));
  }

  get modelInUse(): Model | undefined {
    return this.builtModel;
  }

  /** Frees what can be made again. */
  release(): void {
    this.builtModel = this.builtGrid = undefined;
  }

  /** Follows those of its receivers that have moved. */
  follow(moved: Set<Station>): void {
    if (!this.stations.some((station) => moved.has(station))) return;
    this.geometry = geometryOf(this.stations);
    const slackM = GRID_SLACK * Math.min(this.geometry.spacingM, this.builtGrid?.spacingM ?? 0);
    if (this.builtFor.some((then, slot) => distanceM(then, this.stations[slot]!) > slackM))
      this.builtGrid = undefined;
    this.stations.forEach((station, slot) => moved.has(station) && this.builtModel?.noteMove(slot));
  }

  describe(): TrackingSite {
    const { learner, fits, surveyed } = this.builtModel ?? this.makeModel(this.stations);
    const exponents = fits.flatMap((fit) => fit?.exponent ?? []);
    const listed = this.members.length > 0 ? this.members : this.stations;
    return {
      id: this.members[0]?.id ?? `${this.stations[0]!.id}+`,
      spacingM: rounded(this.geometry.spacingM, 2),
      receivers: listed.map(({ id, lat, lon, lastHeardAt }, slot) => ({
        id,
        lat,
        lon,
        lastHeardAt,
        offsetDb: rounded(learner.values[slot]! + (fits[slot]?.offsetDb ?? 0), 1),
        surveyed: fits[slot] !== undefined,
      })),
      exponent: rounded(exponents.reduce((a, b) => a + b, 0) / exponents.length || learner.exponent, 2),
      trust: rounded(surveyed + (1 - surveyed) * learner.trust, 2),
    };
  }
}
