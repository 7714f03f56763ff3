import { distanceM, type Place } from '../../../model/geo.js';
import type { Calibration } from './calibration.js';
import { fitOf } from './field.js';
import { type Group, groupsOf, middleOf } from './layout.js';
import { type Learnt, Memory } from './memory.js';
import { Model } from './model.js';
import { Site } from './site.js';
import type { Station } from './station.js';

const MAX_RECEIVERS = 10_000;
/** Laying out takes time in proportion to the receivers, so a large network waits longer between layouts. */
const LAYOUT_PAUSE_MS_PER_RECEIVER = 10;
/** Sites that hold a grid and a model at one time. */
const MAX_BUSY_SITES = 256;

const keyOf = (members: Station[], all: Station[]): string =>
  JSON.stringify([members.length, all.map(({ id }) => id)]);

/** The placed receivers, and the sites that they form. */
export class Network {
  readonly stations = new Map<string, Station>();
  private sites: Site[] = [];
  /** The least recently used first. */
  private readonly busy = new Set<Site>();
  private memory = new Memory();
  private calibration?: Calibration;
  private readonly moved = new Set<Station>();
  private changed = false;
  private laidOutAt = -Infinity;

  /** False if there is no room for it. */
  place(id: string, place: Place | undefined): boolean {
    const station = this.stations.get(id);
    if (!place || !(Math.abs(place.lat) <= 90 && Number.isFinite(place.lon))) {
      if (!station) return true;
      station.home = undefined;
      this.moved.delete(station);
      this.stations.delete(id);
      this.changed = true;
    } else if (!station) {
      if (this.stations.size >= MAX_RECEIVERS) return false;
      this.stations.set(id, { id, lat: place.lat, lon: place.lon, lastHeardAt: null });
      this.changed = true;
    } else if (station.lat !== place.lat || station.lon !== place.lon) {
      Object.assign(station, { lat: place.lat, lon: place.lon });
      if (station.home && distanceM(station.laidOutAt!, place) > station.home.jitterM) {
        this.moved.add(station);
        this.changed = true;
      }
    }
    return true;
  }

  /** Lays the sites out again if receivers have changed, and it was not done a moment before `time`. */
  settle(time: number): void {
    if (!this.changed || Math.abs(time - this.laidOutAt) < LAYOUT_PAUSE_MS_PER_RECEIVER * this.stations.size)
      return;
    this.laidOutAt = time;
    this.layOut();
  }

  currentSites(): Site[] {
    if (this.changed) this.layOut();
    return this.sites;
  }

  /** Call before using a site's grid or model. */
  use(site: Site): void {
    this.busy.delete(site);
    this.busy.add(site);
    if (this.busy.size > MAX_BUSY_SITES) this.rest(this.busy.values().next().value!);
  }

  calibrate(calibration: Calibration | undefined): void {
    for (const site of this.busy) this.rest(site);
    this.calibration = calibration;
  }

  learnt(): Learnt {
    for (const site of this.busy) this.remember(site);
    return this.memory.toJSON();
  }

  restore(learnt: Learnt): void {
    for (const site of this.busy) this.rest(site);
    this.memory = new Memory(learnt);
  }

  private remember({ modelInUse, members }: Site): void {
    if (modelInUse)
      this.memory.keep(
        modelInUse,
        members.map(({ id }) => id),
      );
  }

  private rest(site: Site): void {
    this.remember(site);
    site.release();
    this.busy.delete(site);
  }

  private readonly makeModel = (stations: Station[]): Model =>
    new Model(stations, this.calibration, this.memory.about(stations, this.calibration));

  private layOut(): void {
    const before = new Map(this.sites.map((site) => [keyOf(site.members, site.stations), site]));
    const sites = new Map<Group<Station>, Site>();
    for (const group of groupsOf([...this.stations.values()])) {
      const stations = [...group.members, ...group.guests];
      const old = before.get(keyOf(group.members, stations));
      const site =
        old && this.stillServes(old, stations) ? old : new Site(group.members, group.guests, this.makeModel);
      site.follow(this.moved);
      site.outer = undefined;
      site.slots = new Map(stations.map((station, slot) => [station, slot]));
      for (const yard of group.yards) {
        const [inner, slot] = [sites.get(yard)!, site.slots.get(middleOf(yard))!];
        inner.outer = site;
        for (const station of inner.slots.keys()) site.slots.set(station, slot);
      }
      for (const station of group.members) {
        station.home = site;
        if (!station.laidOutAt || this.moved.has(station))
          station.laidOutAt = { lat: station.lat, lon: station.lon };
      }
      sites.set(group, site);
    }
    this.sites = [...sites.values()];
    const current = new Set(this.sites);
    for (const site of this.busy) if (!current.has(site)) this.rest(site);
    this.moved.clear();
    this.changed = false;
  }

  /** Not if a receiver was removed and placed again, or has left or regained its surveyed place. */
  private stillServes({ stations: old, modelInUse }: Site, stations: Station[]): boolean {
    return stations.every(
      (station, slot) =>
        station === old[slot] &&
        (!modelInUse ||
          !this.moved.has(station) ||
          modelInUse.fits[slot] === fitOf(this.calibration, station)),
    );
  }
}
