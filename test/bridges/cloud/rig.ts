import assert from 'node:assert/strict';
import { CloudLink } from '../../../runtime/bridges/cloud/cloud-link.js';
import { CloudPermissions } from '../../../runtime/model/api/cloud.js';
import { settingsReader } from '../../../runtime/model/schema.js';
import { startCloud } from '../../support/cloud.js';
import { eventually } from '../../support/environment.js';
import { observation, withSite } from '../../support/site.js';

export const permissions = settingsReader(CloudPermissions);
export const QUICK = { pingMs: 30_000, firstMs: 5, maxMs: 20, commandMs: 5000 };

export const OWNER = { cloudUserId: 'u1', email: 'olena@example.org', name: 'Olena', role: 'owner' };
export const syncOf = (owner) => ({
  type: 'identity_sync',
  users: [owner],
  stationName: 'Dacha',
  ownerId: owner.cloudUserId,
});

/** Call inside `describe`. Gives each test a site and a cloud; `start` links them. */
export function withCloud() {
  // Before the site's own hook closes it.
  afterEach(async () => {
    await context.link?.stop();
    await context.cloud.stop();
  });
  const context = withSite();
  beforeEach(async () =>
    Object.assign(context, { cloud: await startCloud(), link: undefined, warnings: [] }),
  );
  return Object.assign(context, {
    async start({ allow = {}, timing = {}, ...options } = {}) {
      await context.link?.stop();
      context.site.options.log = { info() {}, warn: (line) => context.warnings.push(line) };
      context.link = new CloudLink(context.site, {
        url: context.cloud.url,
        timing: { ...QUICK, ...timing },
        ...options,
      });
      await context.link.load();
      context.link.configure(permissions(allow));
      context.link.start();
    },
    async connect(options?) {
      await context.start(options);
      return context.cloud.claim();
    },
    /** Stores them and passes them on, as the shipped flow does. */
    async hear(...drafts) {
      const observations = drafts.map(observation);
      await context.add(observations);
      await Promise.all(observations.map((each) => context.link.report(each)));
    },
    /** The line's notifications, once nothing waits. */
    async drained(line) {
      await eventually(() => assert.equal(context.link.status.waiting, 0));
      return line.notifications();
    },
  });
}
