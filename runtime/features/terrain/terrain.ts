import { join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import {
  type Elevations,
  type GridQuestion,
  MAX_GRID_POINTS,
  type SightLine,
  type SightQuestion,
  type TerrainGrid,
  type TerrainStatus,
} from '../../model/api/terrain.js';
import { InputError } from '../../model/errors.js';
import { METRES_PER_DEGREE, type Place } from '../../model/geo.js';
import type { Site } from '../site.js';
import { ElevationService, MAX_SERVICE_POINTS } from './elevation-service.js';
import { judgeSight } from './line-of-sight.js';
import { pathBetween, type Sampling, thinGaps } from './path.js';
import { Soundings } from './soundings.js';
import { TerrainFiles } from './terrain-files.js';
import { TerrainTiles } from './terrarium.js';

const MAX_AT_ONCE = 6;
const MAX_GRID_DEGREES = { lat: 10, lon: 30 };
/** The service's usual data is no finer. A path leaves room for the edges of its gaps within three calls. */
const SERVICE_PATH = { spacingM: 90, least: 10, most: 280 };

const orNull = (heightM: number): number | null => (Number.isNaN(heightM) ? null : heightM);
const urlOf = (address: string): URL | undefined => (URL.canParse(address) ? new URL(address) : undefined);

/** The height of the ground: from local files first, then from a service if one is set. What neither has is null. */
export class Terrain {
  readonly files: TerrainFiles;
  private readonly service: ElevationService;
  private readonly tiles: TerrainTiles;
  private readonly stopping = new AbortController();
  private readonly running = new Set<Promise<unknown>>();

  constructor(private readonly site: Site) {
    const { folder } = site.options;
    this.files = new TerrainFiles(join(folder, 'terrain'), join(folder, 'terrain-cache', 'unpacked'));
    this.service = new ElevationService(site.store.writer, this.stopping.signal);
    this.tiles = new TerrainTiles(join(folder, 'terrain-cache', 'tiles'), this.stopping.signal);
  }

  async stop(): Promise<void> {
    this.stopping.abort();
    await Promise.allSettled(this.running);
  }

  async status(): Promise<TerrainStatus> {
    const [service, tiles] = [this.site.settings.elevationUrl, this.site.settings.terrainTileUrl].map(urlOf);
    return {
      ...(await this.files.list()),
      demoTiles: this.files.demo?.tiles ?? [],
      service: service ? await this.service.status(service) : null,
      tileService: tiles ? { host: tiles.host } : null,
    };
  }

  /** A file or a service that fails leaves nulls, and is named in `problems`. */
  async elevations(places: readonly Place[]): Promise<Elevations> {
    if (places.length > MAX_SERVICE_POINTS)
      throw new InputError('invalid', `Ask for at most ${MAX_SERVICE_POINTS} places at a time`);
    return this.admit(async () => {
      const soundings = Soundings.of(places);
      await this.files.sound(soundings);
      await this.askService(soundings, soundings.gaps());
      return { heightsM: Array.from(soundings.heightsM, orNull), ...soundings.provenance() };
    });
  }

  /** Refuses with `zero_distance` or `too_far`. With `meshmap` sampling, the profile holds every sample. */
  lineOfSight(question: SightQuestion, sampling: Sampling = 'fine'): Promise<SightLine> {
    return this.admit(async () => {
      const { fromLat, fromLon, toLat, toLon } = question;
      const { lengthM, places } = pathBetween(
        { lat: fromLat, lon: fromLon },
        { lat: toLat, lon: toLon },
        sampling,
      );
      const stepM = lengthM / (places.length - 1);
      const soundings = Soundings.of(places);
      await this.files.sound(soundings);

      const skipped = await this.askAlongPath(soundings, sampling === 'fine' ? stepM : Infinity);
      const samples = places
        .map((place, index) => ({
          ...place,
          distanceM: index * stepM,
          groundM: orNull(soundings.heightsM[index]!),
        }))
        .filter((_, index) => !skipped.has(index));
      const unfilled = soundings.gaps().filter((index) => !skipped.has(index));
      return { ...judgeSight(samples, question, sampling), ...soundings.provenance(unfilled) };
    });
  }

  /** Too many points for the elevation service, so only terrain tiles fill its gaps. */
  grid(question: GridQuestion): Promise<TerrainGrid> {
    return this.admit(async () => {
      const { north, west, columns, rows } = question;
      const span = spanOf(question);
      const soundings = new Soundings(columns * rows, (index) => ({
        lat: north - span.lat * (Math.floor(index / columns) / (rows - 1)),
        lon: west + span.lon * ((index % columns) / (columns - 1)),
      }));
      await this.files.sound(soundings);
      const { terrainTileUrl } = this.site.settings;
      if (terrainTileUrl)
        await this.tiles.sound(terrainTileUrl, soundings, (span.lat * METRES_PER_DEGREE) / (rows - 1));
      const gaps = soundings.gaps();
      const provenance = soundings.provenance(gaps);
      await nextTurn();
      const heightsM: (number | null)[] = [];
      for (const heightM of soundings.heightsM) heightsM.push(orNull(Math.round(heightM)));
      return { ...question, heightsM, missing: gaps.length, ...provenance };
    });
  }

  /** The service is asked about fewer points than the files are. Resolves to the indexes that were left out. */
  private async askAlongPath(soundings: Soundings, stepM: number): Promise<Set<number>> {
    if (!this.site.settings.elevationUrl) return new Set();
    const gaps = soundings.gaps();
    const { spacingM, least, most } = SERVICE_PATH;
    const wanted = Math.min(Math.round(spacingM / stepM), Math.ceil(soundings.heightsM.length / least));
    const asked = new Set(thinGaps(gaps, Math.max(wanted, Math.ceil(gaps.length / most))));
    await this.askService(soundings, [...asked]);
    return new Set(gaps.filter((index) => !asked.has(index)));
  }

  private async askService(soundings: Soundings, indexes: number[]): Promise<void> {
    const { elevationUrl } = this.site.settings;
    if (!elevationUrl || indexes.length === 0) return;
    const url = urlOf(elevationUrl);
    if (url) await this.service.sound(url, soundings, indexes);
    else soundings.report('The address of the elevation service is not a valid URL');
  }

  private async admit<Result>(work: () => Promise<Result>): Promise<Result> {
    if (this.running.size >= MAX_AT_ONCE)
      throw new InputError('rate_limited', 'The gateway is busy with other terrain: try again in a moment');
    const result = work();
    this.running.add(result);
    return result.finally(() => this.running.delete(result));
  }
}

function spanOf({ south, west, north, east, columns, rows }: GridQuestion): Place {
  const span = { lat: north - south, lon: east < west ? east + 360 - west : east - west };
  if (span.lat <= 0 || span.lon <= 0)
    throw new InputError('invalid', 'north must be above south, and east must differ from west');
  if (span.lat > MAX_GRID_DEGREES.lat || span.lon > MAX_GRID_DEGREES.lon)
    throw new InputError(
      'invalid',
      `A grid spans at most ${MAX_GRID_DEGREES.lat} degrees of latitude and ${MAX_GRID_DEGREES.lon} of longitude`,
    );
  if (columns * rows > MAX_GRID_POINTS)
    throw new InputError('invalid', `The grid has ${columns * rows} points; the limit is ${MAX_GRID_POINTS}`);
  return span;
}
