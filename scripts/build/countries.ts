import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import type { Feature, MultiPolygon, Polygon, Position } from 'geojson';
import { feature } from 'topojson-client';
import type { GeometryCollection, Topology } from 'topojson-specification';
import { COUNTRIES_FILE, type Country, type Ring } from '../../runtime/http/compat/meshmap/countries.js';
import { lonNear } from '../../runtime/model/geo.js';
import { ALPHA_3 } from './country-codes.js';

type Atlas = Topology<{ countries: GeometryCollection<{ name: string }> }>;

const englishNames = new Intl.DisplayNames('en', { type: 'region' });
const toThousandths = (degrees: number): number => Math.round(degrees * 1000) / 1000;

function ringOf(positions: Position[]): Ring {
  const ring: Ring = [];
  for (const [lon = 0, lat = 0] of positions)
    ring.push([toThousandths(lonNear(lon, ring.at(-1)?.[0] ?? lon)), toThousandths(lat)]);
  const [first, last] = [ring[0]!, ring.at(-1)!];
  if (Math.abs(first[0] - last[0]) < 180) return ring;
  // It goes round a pole.
  const pole = 90 * Math.sign(first[1]);
  return [...ring, [last[0], pole], [first[0], pole], first];
}

function countryOf({ id, geometry, properties }: Feature<Polygon | MultiPolygon, { name: string }>): Country {
  // The atlas has numeric codes, which a locale spells in letters.
  const code = id === undefined ? null : new Intl.Locale(`und-${id}`).region!;
  const polygons = geometry.type === 'Polygon' ? [geometry.coordinates] : geometry.coordinates;
  return {
    code,
    iso3: ALPHA_3.get(code ?? '') ?? null,
    name: code ? englishNames.of(code)! : properties.name,
    parts: polygons.map((rings) => rings.map(ringOf)),
  };
}

/** The dashboard's world outline, in the form that the server reads. */
export async function buildCountries(): Promise<void> {
  const source = createRequire(import.meta.url).resolve('world-atlas/countries-50m.json');
  const atlas = JSON.parse(await readFile(source, 'utf8')) as Atlas;
  const { features } = feature(atlas, atlas.objects.countries);
  const countries = (features as Parameters<typeof countryOf>[0][]).map(countryOf);
  await mkdir(dirname(`dist/${COUNTRIES_FILE}`), { recursive: true });
  await writeFile(`dist/${COUNTRIES_FILE}`, JSON.stringify(countries));
}
