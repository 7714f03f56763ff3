import type { Static, TObject } from '@sinclair/typebox';
import { EntityQuery, searchEntities } from '../../runtime/features/entities/search.js';
import { listObservations } from '../../runtime/features/history/observations.js';
import { notFound } from '../../runtime/features/route.js';
import { readSeries } from '../../runtime/features/series/read-series.js';
import type { Site } from '../../runtime/features/site.js';
import { statsOf } from '../../runtime/features/status/stats.js';
import { ObservationQuery } from '../../runtime/model/api/history.js';
import type { Page } from '../../runtime/model/api/page.js';
import { SeriesQuery } from '../../runtime/model/api/series.js';
import { EntityId } from '../../runtime/model/observation.js';
import { checker, Shape } from '../../runtime/model/schema.js';

/** The properties that it sets on the message. */
interface Answer {
  payload: unknown;
  next?: string | null;
}

type Question = (site: Site, fromForm: object, fromMessage: unknown) => Promise<Answer>;

/** Takes from the form what this question has a use for, and from `msg.query` everything, so a misspelling shows. */
function question<Schema extends TObject>(
  schema: Schema,
  answer: (site: Site, query: Static<Schema>) => Promise<Answer> | Answer,
): Question {
  const check = checker(schema, { coerce: true });
  return async (site, fromForm, fromMessage) => {
    const used = Object.entries(fromForm).filter(
      ([name, value]) => name in schema.properties && value != null && value !== '',
    );
    return answer(site, check({ ...Object.fromEntries(used), ...(fromMessage as object) }, 'query'));
  };
}

const listed = ({ items, next }: Page<unknown>): Answer => ({ payload: items, next });

export const QUESTIONS = {
  entity: question(Shape({ entity: EntityId }), ({ store }, { entity }) => ({
    payload: structuredClone(store.entities.get(entity)) ?? notFound(`entity ${entity}`),
  })),
  entities: question(EntityQuery, async ({ store }, query) =>
    listed(structuredClone(await searchEntities(store.entities, query))),
  ),
  observations: question(ObservationQuery, async ({ store }, query) =>
    listed(await listObservations(store.reader, query)),
  ),
  series: question(SeriesQuery, async ({ store }, query) => ({ payload: await readSeries(store, query) })),
  stats: question(Shape({}), (site) => ({ payload: statsOf(site) })),
};
