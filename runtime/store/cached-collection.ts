import { EventEmitter } from 'node:events';
import type { Collection } from './collection.js';

/** A collection that engines consult on every observation, and so keep in memory. */
export class CachedCollection<Document extends { id: string }> extends EventEmitter<{
  change: [ids: string[]];
}> {
  /** Differs after every change, so that a viewer knows when to read them again. */
  revision = Date.now();
  private readonly documents = new Map<string, Document>();

  /** `check` throws `InputError` for a document that fits its schema but makes no sense. */
  constructor(
    private readonly stored: Collection<Document>,
    private readonly check: (document: Document) => void,
  ) {
    super();
    this.setMaxListeners(0);
  }

  async load(): Promise<void> {
    for (const document of await this.stored.all()) this.documents.set(document.id, document);
  }

  all(): Document[] {
    return [...this.documents.values()];
  }

  get(id: string): Document | undefined {
    return this.documents.get(id);
  }

  /** Creates or replaces them: all, or none. */
  async put(...documents: Document[]): Promise<void> {
    documents.forEach((document) => this.check(document));
    await this.stored.put(...documents);
    documents.forEach((document) => this.documents.set(document.id, document));
    this.announce(documents.map(({ id }) => id));
  }

  async remove(id: string): Promise<boolean> {
    if (!(await this.stored.remove(id))) return false;
    this.documents.delete(id);
    this.announce([id]);
    return true;
  }

  private announce(ids: string[]): void {
    this.revision++;
    this.emit('change', ids);
  }
}
