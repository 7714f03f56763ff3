// What a changing route acts on, worked out from the GET routes beside it.
import { checker } from '../../model/schema.js';
import type { Call, Route } from '../route.js';

/** Reads the thing as its GET route would give it. `made` is the reply of a route that creates it. */
export type View = (call: Call, made?: unknown) => Promise<unknown>;

type Fields = Record<string, unknown>;

const VERBS = { get: 'read', post: 'create', put: 'change', patch: 'change', delete: 'delete' };
const IDENTIFIERS = ['id', 'username', 'name'];

export const fieldsOf = (value: unknown): Fields => Object(value) as Fields;
const parentOf = (path: string): string => path.slice(0, path.lastIndexOf('/'));
const lastParameterOf = (path: string): string | undefined => /\{(\w+)\}$/.exec(path)?.[1];
const isList = ({ reply }: Route): boolean => 'items' in fieldsOf(fieldsOf(reply).properties);

function getterAt(routes: Route[], path: string): Route | undefined {
  return routes.find((one) => one.method === 'get' && one.path === path && typeof one.reply === 'object');
}

/** A copy, since a handler may give the very object that is about to change. */
async function read(getter: Route, call: Call, params = call.params): Promise<unknown> {
  const query = getter.query && checker(getter.query, { coerce: true })({}, 'query');
  return JSON.parse(JSON.stringify(await getter.handle({ ...call, params, query, body: undefined })));
}

function viewOfMade(routes: Route[], { path }: Route): View | undefined {
  const getter = getterAt(routes, `${path}/{id}`);
  return (
    getter &&
    (async (call, made) => {
      const { id } = fieldsOf(made);
      return typeof id === 'string' ? read(getter, call, { ...call.params, id }) : undefined;
    })
  );
}

function viewInList(list: Route, parameter: string): View {
  return async (call) => {
    const items = fieldsOf(await read(list, call)).items as Fields[];
    return items.find((item) =>
      [parameter, ...IDENTIFIERS].some((name) => item[name] === call.params[parameter]),
    );
  };
}

/** By the GET of the same path; else as an item of the list above it, or as a part of the thing above it. */
export function viewOf(routes: Route[], route: Route): View | undefined {
  if (route.method === 'post') return viewOfMade(routes, route);
  const own = getterAt(routes, route.path);
  if (own) return isList(own) && route.method === 'delete' ? undefined : (call) => read(own, call);
  const parent = getterAt(routes, parentOf(route.path));
  const parameter = lastParameterOf(route.path);
  if (parent && isList(parent)) return parameter ? viewInList(parent, parameter) : undefined;
  return parent && route.method !== 'delete' ? (call) => read(parent, call) : undefined;
}

/** `PUT /geofences/{id}` is `geofences.change`, and `POST /alarms/{id}/shelve` is `alarms.shelve`. */
export function actionOf(routes: Route[], { method, path }: Route): string {
  const words = path.split('/').filter((part) => !/^(|api|v1|\{\w+\})$/.test(part));
  const isThing = routes.some(
    (other) => other.method !== 'post' && (other.path === path || other.path.startsWith(`${path}/{`)),
  );
  const endsInVerb = method === 'post' && words.length > 1 && !isThing;
  return [...words, ...(endsInVerb ? [] : [VERBS[method]])].join('.');
}
