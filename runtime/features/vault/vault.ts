import type { Site } from '../site.js';

export class Vault {
  constructor(readonly site: Site) {}

  async load(): Promise<void> {}
}
