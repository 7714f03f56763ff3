import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Readable } from 'node:stream';
import type { Static, TObject, TSchema } from '@sinclair/typebox';
import type { Role, User } from '../model/api/accounts.js';
import { InputError } from '../model/errors.js';
import type { TokenScope } from './accounts/tokens.js';

export interface Call<Query = unknown, Body = unknown, Parameter extends string = string> {
  params: Record<Parameter, string>;
  query: Query;
  body: Body;
  file: Buffer;
  stream: Readable;
  /** Absent on a route that is open to `anyone`, and when the caller is a machine. */
  user: User;
  /** Whose token it was, when the caller is a machine. */
  subject?: string;
  request: IncomingMessage;
  response: ServerResponse;
}

/** A reply that the browser saves as a file. It is sent as it is made. */
export class Download {
  constructor(
    readonly fileName: string,
    readonly content: AsyncIterable<string> | Iterable<string | Buffer>,
  ) {}
}

/** A reply from a file on disk, with range requests. */
export class LocalFile {
  constructor(readonly path: string) {}
}

type ParametersOf<Path> = Path extends `${string}{${infer Name}}${infer Rest}`
  ? Name | ParametersOf<Rest>
  : never;

interface Declaration<Path, Query, Body, Reply> {
  method: 'get' | 'post' | 'put' | 'patch' | 'delete';
  /** Below `/api/v1` or `/compat/<name>`, with parameters as `{name}`. */
  path: Path;
  summary: string;
  /** The lowest role that may call it. */
  role: Role | 'anyone';
  /** A machine whose token has this scope may call it too. */
  scope?: TokenScope;
  /** Its failures count against the address's few attempts a minute, which all such routes share. */
  checksPassword?: true;
  /** Left out of the audit log: it takes in data, changes nothing that matters, or records itself. */
  unaudited?: true;
  query?: Query;
  body?: Body;
  /** For a body that is a file: the most bytes that it may have. The handler gets it as `file`. */
  upload?: number;
  /** The file is too large to hold: the handler gets it as `stream`, which fails if it is cut or over the limit. */
  streamed?: true;
  /** The schema of a JSON reply, or the media type of another. With neither, the reply is 204. */
  reply?: Reply;
  status?: 201;
  /** What is at this address never changes, so a browser may keep it. */
  immutable?: true;
}

type Result<Reply> = Reply extends TSchema
  ? Static<Reply>
  : Reply extends string
    ? Download | LocalFile
    : void;

/** One declaration gives a route its checks, its access rule and its OpenAPI entry. */
export interface Route extends Declaration<string, TObject, TSchema, TSchema | string> {
  handle(call: Call): unknown;
}

export function route<
  Path extends string,
  Query extends TObject,
  Body extends TSchema,
  Reply extends TSchema | string | undefined = undefined,
>(
  declaration: Declaration<Path, Query, Body, Reply>,
  handle: (
    call: Call<Static<Query>, Static<Body>, ParametersOf<Path>>,
  ) => NoInfer<Result<Reply> | Promise<Result<Reply>>>,
): Route {
  return { ...declaration, handle };
}

export function notFound(what: string): never {
  throw new InputError('not_found', `There is no ${what}`);
}

/** Reads a cursor made of whole numbers joined by dots. */
export function numbersIn(cursor: string, count: number): number[] {
  const numbers = cursor.split('.').map(Number);
  if (numbers.length === count && numbers.every(Number.isSafeInteger)) return numbers;
  throw new InputError('invalid', 'query.cursor is not the `next` of an earlier page');
}
