import { Advice, AdviceQuery } from '../../../model/api/advice.js';
import { InputError } from '../../../model/errors.js';
import type { TrackingSite } from '../../../model/tracking.js';
import { JobLine } from '../../../support/job-line.js';
import { notFound, type Route, route } from '../../route.js';
import type { Site } from '../../site.js';
import type { Geometry } from './advise.js';

const MAX_CACHED = 16;

function geometryOf({ id, receivers, spacingM, exponent }: TrackingSite): Geometry {
  return {
    site: id,
    receivers: receivers.map(({ lat, lon }) => ({ lat, lon })),
    spacingM,
    // It is learnt, so its last digits never rest.
    exponent: Math.round(exponent * 10) / 10,
  };
}

export function adviceRoutes(site: Site): Route[] {
  const jobs = new JobLine<Geometry, Advice>(
    'runtime/features/tracking/advice/worker.js',
    (what) => new InputError('too_large', `The site has more receivers than ${what}`),
  );
  const cache = new Map<string, Promise<Advice>>();

  function adviceFor(geometry: Geometry): Promise<Advice> {
    const key = JSON.stringify(geometry);
    let advice = cache.get(key);
    if (!advice) {
      if (cache.size >= MAX_CACHED) cache.delete(cache.keys().next().value!);
      cache.set(key, (advice = jobs.run(geometry)));
      advice.catch(() => cache.delete(key));
    }
    return advice;
  }

  return [
    route(
      {
        method: 'get',
        path: '/tracking/advice',
        summary: "The accuracy that a site's receivers allow, and where one more would help most",
        role: 'viewer',
        query: AdviceQuery,
        reply: Advice,
      },
      async ({ query }) => {
        const { sites } = await site.tracking.status();
        const chosen = sites.find(({ id }) => id === query.site) ?? notFound('such tracking site');
        return adviceFor(geometryOf(chosen));
      },
    ),
  ];
}
