import { Optional, type Static, Type } from '@sinclair/typebox';
import { type Page, pagingFields, readPage } from '../../model/api/page.js';
import { Entity } from '../../model/entity.js';
import { Name } from '../../model/observation.js';
import { Shape } from '../../model/schema.js';
import type { Entities } from '../../store/entities.js';

export const EntityQuery = Shape({
  search: Optional(
    Type.String({ ...Name, description: 'Text in the id, a name or a tag, in any letter case' }),
  ),
  namespace: Optional(Name),
  tag: Optional(Name),
  status: Optional(Entity.properties.status),
  ...pagingFields,
});
export type EntityQuery = Static<typeof EntityQuery>;

function matches(entity: Entity, { search, namespace, tag, status }: EntityQuery): boolean {
  const texts = [entity.id, entity.name, entity.reportedName ?? '', ...entity.tags];
  return (
    (!namespace || entity.namespace === namespace) &&
    (!tag || entity.tags.includes(tag)) &&
    (!status || entity.status === status) &&
    (!search || texts.some((text) => text.toLowerCase().includes(search.toLowerCase())))
  );
}

/** In order of id. */
export function searchEntities(entities: Entities, query: EntityQuery): Promise<Page<Entity>> {
  const read = (count: number): Entity[] => {
    const found: Entity[] = [];
    for (const id of entities.ids().sort()) {
      if (query.cursor !== undefined && id <= query.cursor) continue;
      const entity = entities.get(id)!;
      if (matches(entity, query) && found.push(entity) === count) break;
    }
    return found;
  };
  return readPage(query.limit, read, ({ id }) => id);
}
