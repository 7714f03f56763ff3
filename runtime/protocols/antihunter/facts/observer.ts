import { FactIds } from '../../../model/fact-ids.js';
import type { Observation } from '../../../model/observation.js';
import { RecentMap } from '../../shared/recent-map.js';
import type { Delivery } from '../delivery.js';
import type { DetectorLine, Place } from '../line.js';
import { detectorFacts, hasFix, ownPlaceIn } from './detector.js';
import { eventFacts } from './events.js';
import type { Fact } from './fact.js';
import { heardFacts } from './heard.js';
import { Copies, StandingFacts } from './repeats.js';
import { RunningMeans } from './running-means.js';

const MAX_REMEMBERED = 2000;

/** Turns lines into observations, with what earlier lines have told. */
export class Observer {
  private readonly ids = new FactIds();
  private readonly copies = new Copies();
  private readonly standing = new StandingFacts();
  private readonly means = new RunningMeans();
  /** By detector. */
  private readonly fixes = new RecentMap<string, boolean>(MAX_REMEMBERED);
  private readonly estimates = new RecentMap<string, DetectorLine<'tri_final'>>(MAX_REMEMBERED);
  /** By MAC. */
  private readonly droneIds = new RecentMap<string, string>(MAX_REMEMBERED);

  observe(parsed: DetectorLine, delivery: Delivery, replay: boolean): Observation[] {
    this.remember(parsed);
    const line = this.completed(parsed, delivery.time);
    return [...detectorFacts(line, this.placeOf(line)), ...heardFacts(line), ...eventFacts(line)]
      .filter((fact) => this.standing.isNews(fact, delivery, replay))
      .map((fact) => this.stamp(fact, line.node, delivery));
  }

  private remember(line: DetectorLine): void {
    const fix = hasFix(line);
    if (fix !== undefined) this.fixes.set(line.node, fix);
    if (line.kind === 'tri_final') this.estimates.set(line.node, line);
    if (line.kind === 'drone' && line.droneId) this.droneIds.set(line.mac, line.droneId);
  }

  /** A drone's ID is not in each broadcast. A triangulation's rows build on each other, and its result takes two lines. */
  private completed(line: DetectorLine, time: number): DetectorLine {
    if (line.kind === 'tri_data') return { ...line, rssi: this.means.latelyDbm(line, time) };
    if (line.kind === 'drone' || line.kind === 'drone_lost')
      return { ...line, droneId: line.droneId ?? this.droneIds.get(line.mac) };
    if (line.kind !== 'tri_complete') return line;
    const estimate = this.estimates.get(line.node);
    const isSame = estimate?.mac === line.mac && estimate.lat === line.lat && estimate.lon === line.lon;
    return isSame ? { ...estimate, ...line } : line;
  }

  /** A detector with a fix writes its place after a target's name. Without one, the name may have ended like that. */
  private placeOf(line: DetectorLine): Place {
    const followsName = line.kind === 'target' && line.name !== undefined;
    return followsName && (line.truncated || this.fixes.get(line.node) === false) ? {} : ownPlaceIn(line);
  }

  private stamp({ body, key, channel }: Fact, node: string, delivery: Delivery): Observation {
    const fact = JSON.stringify([node, body.kind, body.entity, key]);
    const first = this.copies.firstTimeOf(fact, delivery);
    return {
      id: this.ids.idOf(`${first}/${fact}`, first),
      time: delivery.time,
      source: { ...delivery.source, ...(channel && { channel: String(channel) }) },
      ...body,
    };
  }
}
