import type { Site } from '../site.js';

export class Firewall {
  constructor(readonly site: Site) {}

  async load(): Promise<void> {}

  async stop(): Promise<void> {}
}
