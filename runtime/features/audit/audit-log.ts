import type { Site } from '../site.js';

export class AuditLog {
  constructor(readonly site: Site) {}

  async load(): Promise<void> {}

  async stop(): Promise<void> {}
}
