import type { EntityFilter } from '../../model/entity-filter.js';
import { namespaceOf } from '../../model/observation.js';

/** The entities that any of some filters names. Unlike with `matchesFilter`, an empty filter names none. */
export class Selection {
  private readonly entities: Set<string>;
  private readonly namespaces: Set<string>;
  private readonly tags: Set<string>;

  constructor(filters: EntityFilter[]) {
    this.entities = new Set(filters.flatMap(({ entities = [] }) => entities));
    this.namespaces = new Set(filters.flatMap(({ namespaces = [] }) => namespaces));
    this.tags = new Set(filters.flatMap(({ tags = [] }) => tags));
  }

  get isEmpty(): boolean {
    return this.entities.size + this.namespaces.size + this.tags.size === 0;
  }

  has(entity: string, tagsOf: (entity: string) => string[]): boolean {
    return (
      this.entities.has(entity) ||
      (this.namespaces.size > 0 && this.namespaces.has(namespaceOf(entity))) ||
      (this.tags.size > 0 && tagsOf(entity).some((tag) => this.tags.has(tag)))
    );
  }
}
