import type { Collection } from '../../store/collection.js';
import { Pairs } from './pairs.js';

const DOCUMENTS_PER_COMMIT = 1000;

export interface PairDocument {
  id: string;
  a: string;
  b: string;
  lastTime: number;
}

export type Shelf<Document extends PairDocument> = Pick<Collection<Document>, 'all' | 'put' | 'removeMany'>;

/** Pairs that change with every packet, and so are written only now and then. When full, the stalest goes. */
export class SavedPairs<Document extends PairDocument> extends Pairs<Document> {
  private readonly changed = new Set<Document>();
  private readonly removed = new Set<string>();

  constructor(
    private readonly limit: number,
    private readonly shelf?: Shelf<Document>,
    private readonly onDelete?: (document: Document) => void,
  ) {
    super();
  }

  async load(): Promise<void> {
    const documents = (await this.shelf?.all()) ?? [];
    for (const document of documents.sort((a, b) => a.lastTime - b.lastTime)) super.set(document);
  }

  /** Call it after each change to a document, too. */
  override set(document: Document): void {
    super.set(document);
    this.changed.add(document);
    this.removed.delete(document.id);
    if (this.size > this.limit) this.delete(this.oldest!);
  }

  override delete(document: Document): void {
    super.delete(document);
    this.changed.delete(document);
    if (this.shelf) this.removed.add(document.id);
    this.onDelete?.(document);
  }

  /** What fails to be written is tried again by the next call. Calls must not overlap. */
  async save(): Promise<void> {
    const removed = [...this.removed];
    await this.shelf?.removeMany(removed);
    removed.forEach((id) => this.removed.delete(id));

    const changed = [...this.changed];
    for (let start = 0; start < changed.length; start += DOCUMENTS_PER_COMMIT) {
      const batch = changed
        .slice(start, start + DOCUMENTS_PER_COMMIT)
        .filter((one) => this.changed.delete(one));
      try {
        await this.shelf?.put(...batch);
      } catch (error) {
        for (const one of batch) if (this.get(one.a, one.b) === one) this.changed.add(one);
        throw error;
      }
    }
  }
}
