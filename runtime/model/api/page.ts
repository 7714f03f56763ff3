import { type TArray, type TObject, type TSchema, type TString, type TUnsafe, Type } from '@sinclair/typebox';
import { Nullable, Shape } from '../schema.js';

export const MAX_PAGE_SIZE = 10_000;

export interface Page<Item> {
  items: Item[];
  /** Pass it as `cursor` to get the next page. Null on the last. */
  next: string | null;
}

export function Page<Item extends TSchema>(
  item: Item,
): TObject<{ items: TArray<Item>; next: TUnsafe<TString['static'] | null> }> {
  return Shape({ items: Type.Array(item), next: Nullable(Type.String()) });
}

export const pagingFields = {
  limit: Type.Integer({ minimum: 1, default: 500, description: `A page holds at most ${MAX_PAGE_SIZE}` }),
  cursor: Type.Optional(Type.String({ maxLength: 400, description: 'The `next` of the page before' })),
};

export function onlyPage<Item>(items: Item[]): Page<Item> {
  return { items, next: null };
}

/** `read` is asked for one row more than the page holds, which shows whether another page follows. */
export async function readPage<Row>(
  limit: number,
  read: (count: number) => Promise<Row[]> | Row[],
  cursorOf: (row: Row) => string,
): Promise<Page<Row>> {
  const size = Math.min(limit, MAX_PAGE_SIZE);
  const rows = await read(size + 1);
  const items = rows.slice(0, size);
  return { items, next: rows.length > size ? cursorOf(items.at(-1)!) : null };
}
