import { randomUUID } from 'node:crypto';
import type { Static, TSchema } from '@sinclair/typebox';
import type { Role } from '../model/api/accounts.js';
import { onlyPage, Page } from '../model/api/page.js';
import { notFound, type Route, route } from './route.js';

interface Documents<Document> {
  all(): Promise<Document[]> | Document[];
  get(id: string): Promise<Document | undefined> | Document | undefined;
  put(document: Document): Promise<void>;
  remove(id: string): Promise<boolean>;
}

interface Options<Settings extends TSchema> {
  /** Singular: `plot` is served at `/plots`. */
  noun: string;
  documents: Documents<Static<Settings> & { id: string }>;
  /** What a client sends. */
  settings: Settings;
  /** What it gets back: the settings and an `id`. */
  reply: TSchema;
  /** The lowest role that may change them. Every user may read them. */
  editor: Role;
}

/** List, get, create, replace and delete, for things that users make. */
export function documentRoutes<Settings extends TSchema>(options: Options<Settings>): Route[] {
  const { noun, documents, settings: body, reply, editor: role } = options;
  const all = `/${noun}s`;
  const path = `${all}/{id}` as '/{id}';
  const find = async (id: string): Promise<unknown> => (await documents.get(id)) ?? notFound(`${noun} ${id}`);
  const save = async (id: string, settings: Static<Settings>): Promise<unknown> => {
    await documents.put({ ...(settings as Static<Settings> & object), id });
    return find(id);
  };
  return [
    route(
      { method: 'get', path: all, summary: `List the ${noun}s`, role: 'viewer', reply: Page(reply) },
      async () => onlyPage(await documents.all()),
    ),
    route({ method: 'get', path, summary: `Get a ${noun}`, role: 'viewer', reply }, ({ params }) =>
      find(params.id),
    ),
    route(
      { method: 'post', path: all, summary: `Create a ${noun}`, role, body, reply, status: 201 },
      (call) => save(randomUUID(), call.body),
    ),
    route({ method: 'put', path, summary: `Replace a ${noun}`, role, body, reply }, async (call) => {
      await find(call.params.id);
      return save(call.params.id, call.body);
    }),
    route({ method: 'delete', path, summary: `Delete a ${noun}`, role }, async ({ params }) => {
      if (!(await documents.remove(params.id))) notFound(`${noun} ${params.id}`);
    }),
  ];
}
