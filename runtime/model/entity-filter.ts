import { Optional, type Static, Type } from '@sinclair/typebox';
import { EntityId, Name, namespaceOf } from './observation.js';
import { Shape } from './schema.js';

export const EntityFilter = Shape(
  {
    namespaces: Optional(Type.Array(Name, { maxItems: 32 })),
    tags: Optional(Type.Array(Name, { maxItems: 32 })),
    entities: Optional(Type.Array(EntityId, { maxItems: 1000 })),
  },
  {
    title: 'EntityFilter',
    description: 'Matches an entity that is in any of the lists, or all when they are empty',
  },
);
export type EntityFilter = Static<typeof EntityFilter>;

export function matchesFilter(
  { namespaces = [], tags = [], entities = [] }: EntityFilter,
  entity: string | undefined,
  tagsOf: (entity: string) => string[],
): boolean {
  if (namespaces.length + tags.length + entities.length === 0) return true;
  return (
    entity !== undefined &&
    (entities.includes(entity) ||
      namespaces.includes(namespaceOf(entity)) ||
      (tags.length > 0 && tagsOf(entity).some((tag) => tags.includes(tag))))
  );
}

/** Reads a list as typed in a form: `meshtastic, #livestock, cbor:NID_1`. */
export function parseEntityFilter(text: string): EntityFilter {
  const items = splitList(text);
  const others = items.filter((item) => !item.startsWith('#'));
  return {
    tags: items.filter((item) => item.startsWith('#')).map((item) => item.slice(1)),
    entities: others.filter((item) => item.includes(':')),
    namespaces: others.filter((item) => !item.includes(':')).map((item) => item.toLowerCase()),
  };
}

export function splitList(text: string): string[] {
  return text
    .split(/[,\n]/)
    .map((item) => item.trim())
    .filter(Boolean);
}
