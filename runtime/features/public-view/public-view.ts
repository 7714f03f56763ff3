import type { Site } from '../site.js';

export class PublicView {
  constructor(readonly site: Site) {}

  async load(): Promise<void> {}
}
