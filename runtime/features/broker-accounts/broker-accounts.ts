import type { Site } from '../site.js';

export class BrokerAccounts {
  constructor(readonly site: Site) {}

  async load(): Promise<void> {}
}
