import { readFile } from 'node:fs/promises';
import { builtPath } from '../../../support/paths.js';

/** Closed, and in one piece across the date line, so its longitudes may pass 180. */
export type Ring = [lon: number, lat: number][];

export interface Country {
  /** ISO 3166-1. A disputed area has none. */
  code: string | null;
  iso3: string | null;
  name: string;
  /** Its mainland and each island: the outline, then any holes. */
  parts: Ring[][];
}

/** The build makes it from Natural Earth's map at 1:50 million. */
export const COUNTRIES_FILE = 'runtime/countries.json';

/** It has 100,000 points, so only worker threads read it. */
export async function readCountries(): Promise<Country[]> {
  return JSON.parse(await readFile(builtPath(COUNTRIES_FILE), 'utf8')) as Country[];
}
