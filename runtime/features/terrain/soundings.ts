import type { Provenance, TerrainSource } from '../../model/api/terrain.js';
import { lonNear, type Place } from '../../model/geo.js';
import { type Tile, tileAt } from './tiles.js';

const MAX_PROBLEMS = 8;

/** Places whose heights are wanted. Each source in turn fills in those that are still NaN. */
export class Soundings {
  readonly lats: Float64Array;
  readonly lons: Float64Array;
  readonly heightsM: Float64Array;
  /** Those that have a file, so that a void in one is not blamed on a missing file. */
  readonly tilesRead = new Set<string>();
  private readonly sources = new Set<TerrainSource>();
  private readonly problems = new Set<string>();

  constructor(count: number, placeOf: (index: number) => Place) {
    this.lats = new Float64Array(count);
    this.lons = new Float64Array(count);
    this.heightsM = new Float64Array(count).fill(NaN);
    for (let index = 0; index < count; index++) {
      const { lat, lon } = placeOf(index);
      this.lats[index] = lat;
      this.lons[index] = lonNear(lon, 0);
    }
  }

  static of(places: readonly Place[]): Soundings {
    return new Soundings(places.length, (index) => places[index]!);
  }

  placeOf(index: number): Place {
    return { lat: this.lats[index]!, lon: this.lons[index]! };
  }

  /** The indexes that have no height yet. */
  gaps(): number[] {
    const gaps: number[] = [];
    for (let index = 0; index < this.heightsM.length; index++)
      if (Number.isNaN(this.heightsM[index])) gaps.push(index);
    return gaps;
  }

  fill(index: number, heightM: number, source: TerrainSource): void {
    if (Number.isNaN(heightM)) return;
    this.heightsM[index] = heightM;
    this.sources.add(source);
  }

  report(problem: string): void {
    if (this.problems.size < MAX_PROBLEMS) this.problems.add(problem);
  }

  /** Explains `gaps`, which are all of them unless some were left out on purpose. */
  provenance(gaps = this.gaps()): Provenance {
    const tiles = new Set<Tile>();
    for (const index of gaps) tiles.add(tileAt(this.lats[index]!, this.lons[index]!));
    const names = [...tiles].map(({ name }) => name).sort();
    const withVoids = names.filter((name) => this.tilesRead.has(name));
    if (withVoids.length > 0)
      this.report(`The file for ${withVoids.join(', ')} has voids here. A void-filled edition has none`);
    return {
      sources: [...this.sources],
      missingTiles: names.filter((name) => !this.tilesRead.has(name)),
      problems: [...this.problems],
    };
  }
}

/** The indexes by their key. Those without one are left out. */
export function groupBy<Key>(
  indexes: readonly number[],
  keyOf: (index: number) => Key | undefined,
): Map<Key, number[]> {
  const groups = new Map<Key, number[]>();
  for (const index of indexes) {
    const key = keyOf(index);
    if (key !== undefined) (groups.get(key) ?? groups.set(key, []).get(key)!).push(index);
  }
  return groups;
}

/** Between four neighbours. One that is NaN spoils the result only if it has a share in it. */
export function interpolate(x: number, y: number, heightAt: (column: number, row: number) => number): number {
  const [column, row] = [Math.floor(x), Math.floor(y)];
  const along = (line: number): number => {
    const left = heightAt(column, line);
    return x === column ? left : left + (heightAt(column + 1, line) - left) * (x - column);
  };
  const top = along(row);
  return y === row ? top : top + (along(row + 1) - top) * (y - row);
}
