import { Type } from '@sinclair/typebox';
import type { Route } from '../../../features/route.js';
import type { Place } from '../../../model/geo.js';
import { JobLine } from '../../../support/job-line.js';
import type { FoundCountry } from './country-worker.js';
import { Failure } from './refusals.js';
import { placeOf, view } from './values.js';

const lookUps = new JobLine<Place, FoundCountry | null>(
  'runtime/http/compat/meshmap/country-worker.js',
  () => new Failure(504, 'radar_country_lookup_timeout'),
);

export const countryRoute: Route = view(
  {
    path: '/weather/radar/country-bounds',
    summary: 'Find the country of a place',
    query: { lat: Type.Number(), lon: Type.Number() },
  },
  async ({ query }) => {
    const place = placeOf(query.lat, query.lon);
    if (!place) throw new Failure(400, 'invalid_coords');
    const country = await lookUps.run(place);
    if (!country) throw new Failure(404, 'country_not_found');
    const { code, iso3, name, bounds } = country;
    return {
      country_code: code,
      country_iso3: iso3,
      country_name: name,
      bounds,
      boundingbox: [bounds.south, bounds.north, bounds.west, bounds.east],
      source: 'natural-earth',
    };
  },
);
