import type { Site } from '../site.js';

export class Modules {
  constructor(readonly site: Site) {}

  async load(): Promise<void> {}
}
