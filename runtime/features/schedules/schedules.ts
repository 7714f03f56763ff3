import type { Site } from '../site.js';

/** A site's schedules. */
export class Schedules {
  constructor(readonly site: Site) {}

  async load(): Promise<void> {}

  async stop(): Promise<void> {}
}
