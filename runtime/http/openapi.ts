import type { TSchema } from '@sinclair/typebox';
import type { Route } from '../features/route.js';
import { packageVersion } from '../support/paths.js';
import { Problem } from './problem.js';

function parametersOf({ path, query }: Route): object[] {
  const inPath = [...path.matchAll(/\{(\w+)\}/g)].map(([, name]) => ({
    name,
    in: 'path',
    required: true,
    schema: { type: 'string' },
  }));
  const inQuery = Object.entries(query?.properties ?? {}).map(([name, schema]) => ({
    name,
    in: 'query',
    required: !!query?.required?.includes(name) && !('default' in schema),
    schema,
  }));
  return [...inPath, ...inQuery];
}

function operationOf(route: Route): object {
  const { summary, role, body, reply, status = reply ? 200 : 204 } = route;
  const content =
    typeof reply === 'string' ? { [reply]: {} } : reply && { 'application/json': { schema: reply } };
  return {
    summary,
    tags: [route.path.split('/')[1]],
    'x-role': role,
    'x-token-scope': route.scope,
    ...(role === 'anyone' && { security: [] }),
    parameters: parametersOf(route),
    requestBody: (body || route.upload) && {
      required: true,
      content: body ? { 'application/json': { schema: body } } : { 'application/octet-stream': {} },
    },
    responses: {
      [status]: { description: 'Success', content },
      default: { description: 'An error', content: { 'application/problem+json': { schema: Problem } } },
    },
  };
}

/** Moves every schema that has a title into `schemas`, leaving a reference. */
function withReferences(value: unknown, schemas: Record<string, unknown>): unknown {
  if (Array.isArray(value)) return value.map((item) => withReferences(item, schemas));
  if (typeof value !== 'object' || value === null) return value;
  // OpenAPI's discriminator needs named variants; `oneOf` with constants says the same without.
  const { discriminator, ...rest } = value as TSchema;
  const copy = Object.fromEntries(
    Object.entries(rest).map(([key, child]) => [key, withReferences(child, schemas)]),
  );
  if (typeof copy.title !== 'string') return copy;
  schemas[copy.title] = copy;
  return { $ref: `#/components/schemas/${copy.title}` };
}

export function openApiDocument(routes: Route[]): object {
  const operations: Record<string, Record<string, object>> = {
    '/live': {
      get: {
        summary: 'Open a WebSocket that sends a snapshot, then batched changes',
        tags: ['live'],
        'x-role': 'viewer',
        parameters: [{ name: 'token', in: 'query', schema: { type: 'string' } }],
        responses: { 101: { description: 'Switching protocols' } },
      },
    },
  };
  for (const route of routes) (operations[route.path] ??= {})[route.method] = operationOf(route);
  const schemas = {};
  const paths = Object.entries(operations).map(([path, item]) => [
    `/api/v1${path}`,
    withReferences(item, schemas),
  ]);
  return {
    openapi: '3.1.0',
    info: { title: 'Fieldstation', version: packageVersion(), license: { name: 'MIT', identifier: 'MIT' } },
    // Relative to this document, so it holds under any sub-path.
    servers: [{ url: '../..' }],
    security: [{ bearer: [] }],
    paths: Object.fromEntries(paths) as object,
    components: { schemas, securitySchemes: { bearer: { type: 'http', scheme: 'bearer' } } },
  };
}
