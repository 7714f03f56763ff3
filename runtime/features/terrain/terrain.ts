import type { Site } from '../site.js';

export class Terrain {
  constructor(readonly site: Site) {}

  async load(): Promise<void> {}

  async stop(): Promise<void> {}
}
