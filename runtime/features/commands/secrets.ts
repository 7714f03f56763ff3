// A parameter whose schema says `writeOnly` is a secret, at any depth.
import type { TObject } from '@sinclair/typebox';
import { type Command, HIDDEN } from '../../model/command.js';
import type { Json } from '../../model/observation.js';

export type Params = Command['params'];

interface Schema {
  writeOnly?: boolean;
  properties?: Record<string, Schema>;
  patternProperties?: Record<string, Schema>;
  additionalProperties?: Schema | boolean;
  items?: Schema | Schema[];
  anyOf?: Schema[];
  oneOf?: Schema[];
  allOf?: Schema[];
}

/** Returning nothing leaves the secret out. */
type Replace = (secret: Json, path: string[]) => Json | undefined;

function withAlternatives(schema: Schema): Schema[] {
  const { anyOf = [], oneOf = [], allOf = [] } = schema;
  return [schema, ...[...anyOf, ...oneOf, ...allOf].flatMap(withAlternatives)];
}

function schemasOfChild(schema: Schema, key: string): Schema[] {
  const { properties = {}, patternProperties = {}, additionalProperties, items } = schema;
  if (items) return Array.isArray(items) ? items.slice(Number(key), Number(key) + 1) : [items];
  if (Object.hasOwn(properties, key)) return [properties[key]!];
  const others = typeof additionalProperties === 'object' ? [additionalProperties] : [];
  return [...Object.values(patternProperties), ...others];
}

function replaceIn(value: Json, schemas: Schema[], path: string[], replace: Replace): Json | undefined {
  const possible = schemas.flatMap(withAlternatives);
  if (possible.some(({ writeOnly }) => writeOnly)) return replace(value, path);
  if (typeof value !== 'object' || value === null) return value;
  const entries = Object.entries(value).flatMap(([key, child]): [string, Json][] => {
    const childSchemas = possible.flatMap((schema) => schemasOfChild(schema, key));
    const replaced = replaceIn(child, childSchemas, [...path, key], replace);
    return replaced === undefined ? [] : [[key, replaced]];
  });
  return Array.isArray(value) ? entries.map(([, child]) => child) : Object.fromEntries(entries);
}

export function replaceSecrets(schema: TObject, params: Params, replace: Replace): Params {
  return replaceIn(params, [schema], [], replace) as Params;
}

export function withoutSecrets(schema: TObject, params: Params): Params {
  return replaceSecrets(schema, params, () => undefined);
}

/** One command's secrets. They are in memory only. */
export class Secrets {
  readonly #byPath = new Map<string, Json>();

  get any(): boolean {
    return this.#byPath.size > 0;
  }

  /** Keeps the secrets, and returns the parameters as everyone may see them. */
  hide(schema: TObject, params: Params): Params {
    return replaceSecrets(schema, params, (secret, path) => {
      this.#byPath.set(JSON.stringify(path), secret);
      return HIDDEN;
    });
  }

  reveal(schema: TObject, params: Params): Params {
    return replaceSecrets(schema, params, (value, path) =>
      value === HIDDEN ? (this.#byPath.get(JSON.stringify(path)) ?? value) : value,
    );
  }

  /** For what a protocol or a device says, which may quote a secret. */
  scrub<Value extends Json | undefined>(value: Value): Value {
    if (!this.any || value === undefined) return value;
    const texts = [...this.#byPath.values()].filter((secret) => typeof secret === 'string' && secret !== '');
    return JSON.parse(JSON.stringify(value), (_key, part: unknown) =>
      typeof part === 'string'
        ? texts.reduce<string>((text, secret) => text.replaceAll(secret as string, HIDDEN), part)
        : part,
    ) as Value;
  }
}
