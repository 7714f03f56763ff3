import type { Place } from '../../../model/geo.js';
import { MIN_SPOTS } from './layout.js';
import { decibelsOf, powerOf } from './maths.js';
import { Plane, type Point, squaredDistance } from './plane.js';
import type { Surroundings } from './radius.js';
import { LONGEST_REST_MS, Rhythm } from './rhythm.js';
import { PACKET_SPREAD_MS } from './rounds.js';
import { evidentRangeM, longestRangeM } from './rssi.js';
import type { Site } from './site.js';
import type { Station } from './station.js';

/** How well one receiver has lately heard one target. */
interface Link {
  station: Station;
  /** Of its newest reading. */
  time: number;
  /** Sums over its readings, faded to that time. */
  count: number;
  power: number;
  /** Their mean. */
  levelDb: number;
  /** That, less what it has faded by the last review. */
  strengthDb: number;
  rhythm: Rhythm;
  /** How long its reading stands before it starts to fade: 0 unless the receivers report in turn. */
  standsMs: number;
}

/** Readings fade by a factor of e in this time. */
const FADE_MS = 2000;
/** A receiver that has not heard the target for this much longer than another no longer counts. */
const STALE_MS = 10_000;
const MAX_LINKS = 64;
/** The target leaves a site only for one that hears it this much better. */
const SWITCH_DB = 3;
/** A target is in a yard only if that hears it this much better than the receivers around do. */
const YARD_LEAD_DB = 15;
/** A receiver that has heard nothing at all for this long may be off. */
const LISTENING_MS = 600_000;
/** A centroid weighs received power to this exponent: 1 suits few receivers, 2 a target beside one. */
const SHARPNESS = 1.4;

const NOWHERE: Surroundings = { spacingM: 0, spots: 0 };

/** Who hears one target, and how well. */
export class Hearing {
  /** After `review`, the strongest first. */
  links: Link[] = [];
  /** The site that the target is in. Absent while its receivers have none. */
  site?: Site;
  around = NOWHERE;
  /** With those that may yet turn out to be resting. */
  private known: Link[] = [];
  private time = -Infinity;
  /** The longest that the target has lately been quiet. */
  private pauseMs = 0;

  /** Returns how long that receiver had not heard the target. */
  add(station: Station, time: number, rssi: number): number {
    const link = this.known.find((each) => each.station === station) ?? this.newLink(station);
    const gapMs = time - link.time;
    link.rhythm.note(time, gapMs, gapMs > PACKET_SPREAD_MS && this.heardBetween(link.time, time));
    const [kept, weight] = gapMs >= 0 ? [Math.exp(-gapMs / FADE_MS), 1] : [1, Math.exp(gapMs / FADE_MS)];
    link.count = kept * link.count + weight;
    link.power = kept * link.power + weight * powerOf(rssi);

    link.levelDb = decibelsOf(link.power / link.count);
    link.time = Math.max(link.time, time);
    if (this.known.length > 2 * MAX_LINKS)
      this.known = this.known.sort((a, b) => b.time - a.time).slice(0, MAX_LINKS);
    return gapMs;
  }

  /** Drops stale links, ranks the rest and chooses the site. Links heard since `time` all count in full. */
  review(time: number): void {
    if (time - this.time > STALE_MS && this.time > -Infinity) this.pauseMs = time - this.time;
    this.time = time;
    this.known = this.known.filter((link) => time - link.time <= LONGEST_REST_MS + STALE_MS);
    const turnMs = this.turnMs();
    for (const link of this.known) {
      link.standsMs = turnMs && Math.max(turnMs, link.rhythm.turnMs);
      link.strengthDb = link.levelDb - this.fadeDb(link);
    }
    this.links = this.known
      .filter((link) => time - link.time <= link.standsMs + STALE_MS)
      .sort((a, b) => b.strengthDb - a.strengthDb)
      .slice(0, MAX_LINKS);
    this.site = this.chooseSite();
    this.around = this.site ? this.surroundingsIn(this.site) : NOWHERE;
  }

  /** The links that bear on the position: a site far away that hears the target too does not. */
  local(): Link[] {
    const { site, links } = this;
    return site ? links.filter(({ station }) => site.slots.has(station)) : links.slice(0, 1);
  }

  isListening({ lastHeardAt }: Station): boolean {
    return (
      lastHeardAt !== null && Math.abs(this.time - lastHeardAt) <= Math.max(LISTENING_MS, 4 * this.pauseMs)
    );
  }

  /** Whether enough of the site is listening for its spacing to say anything. */
  isSurrounded(): boolean {
    return this.around.spots >= MIN_SPOTS;
  }

  /** The weighted centre of the receivers, and their RMS distance from it. */
  centroid(): { place: Place; spreadM: number } {
    const links = this.local();
    const plane = new Plane(links[0]!.station);
    const centre: Point = { x: 0, y: 0 };
    let [total, squares] = [0, 0];
    for (const link of links) {
      // Among receivers that report in turn, the count tells only whose turn it is.
      const count = link.standsMs > 0 ? 1 : link.count;
      const weight = count * powerOf(SHARPNESS * link.levelDb - this.fadeDb(link));
      const { x, y } = plane.pointOf(link.station);
      total += weight;
      centre.x += weight * x;
      centre.y += weight * y;
      squares += weight * (x * x + y * y);
    }
    centre.x /= total;
    centre.y /= total;
    const variance = squares / total - squaredDistance(centre, { x: 0, y: 0 });
    return { place: plane.placeOf(centre), spreadM: Math.sqrt(Math.max(0, variance)) };
  }

  /** The least radius that the signal's strength allows. */
  leastRadiusM(): number {
    const rssi = Math.max(...this.local().map(({ levelDb }) => levelDb));
    return this.isSurrounded() ? evidentRangeM(rssi) : longestRangeM(rssi);
  }

  private newLink(station: Station): Link {
    const unheard = { time: -Infinity, count: 0, power: 0, levelDb: 0, strengthDb: 0, standsMs: 0 };
    const link = { station, rhythm: new Rhythm(), ...unheard };
    this.known.push(link);
    return link;
  }

  private heardBetween(from: number, to: number): boolean {
    return this.known.some(({ time }) => time > from && time < to);
  }

  /** A far receiver's gaps are lost packets. If the one that hears best has gaps too, they report in turn. */
  private turnMs(): number {
    let best: Link | undefined;
    for (const link of this.known) {
      const isCurrent = this.time - link.time <= Math.max(PACKET_SPREAD_MS, link.rhythm.turnMs);
      if (isCurrent && (!best || link.levelDb > best.levelDb)) best = link;
    }
    return best?.rhythm.turnMs ?? 0;
  }

  private surroundingsIn({ slots, geometry }: Site): Surroundings {
    const spots = new Set<number>();
    for (const [station, slot] of slots) if (this.isListening(station)) spots.add(geometry.spotOf[slot]!);
    return { spacingM: geometry.spacingM, spots: spots.size };
  }

  private fadeDb(link: Link): number {
    return (Math.max(0, this.time - link.time - link.standsMs) / FADE_MS) * (10 / Math.LN10);
  }

  private chooseSite(): Site | undefined {
    const best = this.links.find(({ station }) => station.home);
    if (!best) return undefined;
    const within = (leadDb: number): Link[] =>
      this.links.filter((link) => link.strengthDb >= best.strengthDb - leadDb);
    let site = best.station.home!;
    if (this.site !== site && within(SWITCH_DB).some(({ station }) => station.home === this.site)) {
      site = this.site ?? site;
    }
    for (let outer = site.outer; outer; outer = site.outer) {
      const [inner, around] = [site.slots, outer.slots];
      const rivalled = within(YARD_LEAD_DB).some(({ station }) => around.has(station) && !inner.has(station));
      if (!rivalled && evidentRangeM(best.levelDb) <= site.geometry.spacingM) break;
      site = outer;
    }
    return site;
  }
}
