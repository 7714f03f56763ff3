/** Reading the JSON Schema of a command's parameters. */
import type { CommandDescription } from '../../../../runtime/model/command.js';
import type { Json } from '../../../../runtime/model/observation.js';

export type Params = Record<string, Json>;

export interface Schema {
  type?: string | string[];
  title?: string;
  description?: string;
  default?: Json;
  examples?: Json[];
  const?: Json;
  enum?: Json[];
  anyOf?: Schema[];
  oneOf?: Schema[];
  writeOnly?: boolean;
  /** A `writeOnly` text that is no password. */
  visible?: boolean;
  deprecated?: boolean;
  maxBytes?: number;
  maxBytesToDevice?: number;
  maxLength?: number;
  minimum?: number;
  maximum?: number;
  items?: Schema;
  minItems?: number;
  maxItems?: number;
  properties?: Record<string, Schema>;
  required?: string[];
}

export type FieldKind = 'choice' | 'boolean' | 'number' | 'text' | 'scalar' | 'list' | 'group' | 'free';

const SCALARS = ['string', 'number', 'integer', 'boolean'];

export const schemaOf = (type?: CommandDescription): Schema => type?.params ?? {};

export const isParams = (value: Json | undefined): value is Params =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** The values that it allows, if it lists them. */
export function choicesOf(schema: Schema): { value: Json; title?: string }[] | undefined {
  if (schema.enum && !schema.anyOf) return schema.enum.map((value) => ({ value }));
  const variants = schema.anyOf ?? schema.oneOf ?? [schema];
  if (!variants.every((variant) => variant.const !== undefined)) return undefined;
  return variants.map((variant) => ({ value: variant.const!, title: variant.title }));
}

export function typesOf(schema: Schema): string[] {
  const variants = schema.anyOf ?? schema.oneOf;
  const types = variants ? variants.flatMap(typesOf) : [schema.type ?? 'any'].flat();
  return [...new Set(types)].filter((type) => type !== 'null');
}

export function kindOf(schema: Schema): FieldKind {
  if (choicesOf(schema)) return 'choice';
  const types = typesOf(schema);
  if (types.length > 1) return types.every((type) => SCALARS.includes(type)) ? 'scalar' : 'free';
  switch (types[0]) {
    case 'boolean':
      return 'boolean';
    case 'number':
    case 'integer':
      return 'number';
    case 'string':
      return 'text';
    case 'array':
      return schema.items && !Array.isArray(schema.items) ? 'list' : 'free';
    default:
      return schema.properties ? 'group' : 'free';
  }
}

/** What a field holds before anything is typed. It is what the form shows, so it is also what is sent. */
export function initialValue(schema: Schema, required = true): Json | undefined {
  if (schema.default !== undefined) return schema.default;
  if (!required) return undefined;
  switch (kindOf(schema)) {
    case 'choice':
      return choicesOf(schema)![0]?.value;
    case 'boolean':
      return false;
    case 'list':
      return Array.from({ length: schema.minItems ?? 0 }, () => initialValue(schema.items!) ?? null);
    case 'group':
      return initialParams(schema);
    default:
      return undefined;
  }
}

export function initialParams({ properties = {}, required = [] }: Schema): Params {
  const values = Object.entries(properties).map(([name, one]) => [
    name,
    initialValue(one, required.includes(name)),
  ]);
  return withChanges({}, Object.fromEntries(values) as Partial<Params>);
}

/** An undefined value removes its property. */
export function withChanges(params: Params, changes: Partial<Params>): Params {
  return Object.fromEntries(
    Object.entries({ ...params, ...changes }).filter(([, value]) => value !== undefined),
  ) as Params;
}

export function withoutSecrets(schema: Schema, params: Params): Params {
  const strip = (inner: Schema | undefined, value: Json): Json => {
    if (!inner) return value;
    if (Array.isArray(value))
      return inner.items?.writeOnly ? [] : value.map((item) => strip(inner.items, item));
    return isParams(value) ? withoutSecrets(inner, value) : value;
  };
  return Object.fromEntries(
    Object.entries(params)
      .filter(([name]) => !schema.properties?.[name]?.writeOnly)
      .map(([name, value]) => [name, strip(schema.properties?.[name], value)]),
  );
}
