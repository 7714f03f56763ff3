import { Site } from '../../runtime/features/site.js';
import { completeObservation } from '../../runtime/model/draft.js';
import { submissionOf, wasNew } from '../../runtime/store/observation-log.js';
import { scratchFolder } from './environment.js';

export const quietLog = { info() {}, warn() {} };

export const observation = (draft) =>
  completeObservation(draft, { time: Date.now(), source: { protocol: 'test' } }, 'draft');

export const reading = (entity, time, values, rest = {}) =>
  observation({ kind: 'reading', entity, time, values, ...rest });

export async function addTo(store, ...observations) {
  const submissions = observations.flat().map((each) => submissionOf(each));
  await store.observations.add(submissions);
  return submissions.map(wasNew);
}

/** Call inside `describe`. Gives each test a site of its own on real SQLite. */
export function withSite() {
  const context: any = {
    /** Resolves to whether each was new. */
    add: (...observations) => addTo(context.store, ...observations),
    async open(folder) {
      context.site = await Site.open({ folder, log: quietLog });
      context.store = context.site.store;
    },
    async reopen() {
      await context.site.close();
      await context.open(context.site.options.folder);
    },
  };
  beforeEach(() => context.open(scratchFolder()));
  afterEach(() => context.site.close());
  return context;
}
