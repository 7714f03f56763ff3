import { Optional, Type } from '@sinclair/typebox';
import { Channel, MapHistory, ObservationQuery } from '../../model/api/history.js';
import { MAX_PAGE_SIZE, onlyPage, Page } from '../../model/api/page.js';
import { completeObservation, ObservationDraft } from '../../model/draft.js';
import { InputError } from '../../model/errors.js';
import { Observation } from '../../model/observation.js';
import { Shape, Time } from '../../model/schema.js';
import { DAY, HOUR } from '../../model/time.js';
import { type Submission, submissionOf, wasNew } from '../../store/observation-log.js';
import { type Route, route } from '../route.js';
import type { Site } from '../site.js';
import { mapHistory } from './map-history.js';
import { listChannels, listObservations } from './observations.js';

const Receipt = Shape({
  stored: Type.Integer(),
  duplicates: Type.Integer(),
  ids: Type.Array(Type.String(), { description: 'In the order sent' }),
});

const MapQuery = Shape({
  from: Optional(Type.Integer({ ...Time, description: 'Default: an hour before `to`' })),
  to: Optional(Type.Integer({ ...Time, description: 'Default: now' })),
});

/** Checks them all before any is stored, so that a client can correct a list and send it again. */
function submissionsOf(drafts: unknown[]): Submission[] {
  const origin = { time: Date.now(), source: { protocol: 'api' } };
  return drafts.map((draft, index) => {
    const observation = completeObservation(draft, origin, `body.${index}`);
    if (observation.time > origin.time + DAY) {
      throw new InputError('invalid', `body.${index}.time is over a day ahead of the gateway's clock`);
    }
    return submissionOf(observation);
  });
}

export const historyRoutes = ({ store }: Site): Route[] => [
  route(
    {
      method: 'get',
      path: '/observations',
      summary: 'List observations',
      role: 'viewer',
      query: ObservationQuery,
      reply: Page(Observation),
    },
    ({ query }) => listObservations(store.reader, query),
  ),
  route(
    {
      method: 'post',
      path: '/observations',
      summary: 'Store observations, filling in a missing id, time or source',
      unaudited: true,
      role: 'operator',
      scope: 'ingest',
      body: Type.Array(ObservationDraft, { maxItems: MAX_PAGE_SIZE }),
      reply: Receipt,
    },
    async ({ body }) => {
      const submissions = submissionsOf(body);
      await store.observations.add(submissions);
      const stored = submissions.filter(wasNew).length;
      return { stored, duplicates: submissions.length - stored, ids: submissions.map(({ row }) => row.id) };
    },
  ),
  route(
    {
      method: 'get',
      path: '/channels',
      summary: 'List the channels that have messages',
      role: 'viewer',
      reply: Page(Channel),
    },
    async () => onlyPage(await listChannels(store.reader)),
  ),
  route(
    {
      method: 'get',
      path: '/map/history',
      summary: 'Get positions, trails and links of a time range',
      role: 'viewer',
      query: MapQuery,
      reply: MapHistory,
    },
    ({ query: { to = Date.now(), from = to - HOUR } }) => mapHistory(store.reader, from, to),
  ),
];
