import {
  type Static,
  type TProperties,
  type TObject,
  type TSchema,
  type TUnsafe,
  Type,
} from '@sinclair/typebox';
import { Ajv, type ErrorObject, type KeywordDefinition, type ValidateFunction } from 'ajv';
import { InputError } from './errors.js';

/** An object that refuses unknown properties, so that a misspelt one is reported instead of lost. */
export function Shape<Properties extends TProperties>(
  properties: Properties,
  options: { title?: string; description?: string } = {},
): TObject<Properties> {
  return Type.Object(properties, { additionalProperties: false, ...options });
}

export function OneOf<const Values extends readonly string[]>(
  values: Values,
  options: { default?: Values[number]; description?: string } = {},
): TUnsafe<Values[number]> {
  return Type.Unsafe<Values[number]>({ type: 'string', enum: values, ...options });
}

export function Dictionary<Value extends TSchema>(
  value: Value,
  options: { maxProperties?: number; propertyNames?: TSchema; description?: string } = {},
): TUnsafe<Record<string, Static<Value>>> {
  return Type.Unsafe<Record<string, Static<Value>>>({
    type: 'object',
    additionalProperties: value,
    ...options,
  });
}

export function Nullable<Value extends TSchema>(value: Value): TUnsafe<Static<Value> | null> {
  const choices = Array.isArray(value.enum) && { enum: [...(value.enum as string[]), null] };
  return Type.Unsafe<Static<Value> | null>({ ...value, ...choices, type: [value.type as string, 'null'] });
}

/** Alternatives told apart by one property, so that an error speaks only of the one that was meant. */
export function Tagged<Variants extends TObject[]>(
  propertyName: string,
  variants: [...Variants],
  options: { title?: string } = {},
): TUnsafe<Static<Variants[number]>> {
  return Type.Unsafe<Static<Variants[number]>>({
    type: 'object',
    required: [propertyName],
    discriminator: { propertyName },
    oneOf: variants,
    ...options,
  });
}

export const Time = Type.Integer({ minimum: 0, maximum: 8.64e15, description: 'Epoch milliseconds' });
export const Latitude = Type.Number({ minimum: -90, maximum: 90 });
export const Longitude = Type.Number({ minimum: -180, maximum: 180 });

/** Radios count bytes, not characters. */
const maxBytes: KeywordDefinition = {
  keyword: 'maxBytes',
  type: 'string',
  schemaType: 'number',
  errors: false,
  validate: (limit: number, text: string) => new TextEncoder().encode(text).length <= limit,
};

const OPTIONS = {
  // The others are for forms: a `writeOnly` text that is no password, and a lower limit towards one device.
  keywords: [maxBytes, 'visible', 'maxBytesToDevice'],
  verbose: true,
  // Lengths in UTF-16 units, which takes no pass over the text. Ajv would log a warning about this option.
  unicode: false,
  logger: false as const,
  discriminator: true,
  allowUnionTypes: true,
  useDefaults: true,
  validateSchema: false,
  meta: false,
};
const strict = new Ajv(OPTIONS);
const coercing = new Ajv({ ...OPTIONS, coerceTypes: 'array' });

function explain(
  subject: string,
  { instancePath, keyword, params, message, parentSchema, data }: ErrorObject,
): string {
  const place = subject + instancePath.replaceAll('/', '.').slice(0, 120);
  const quoted = (value: unknown): string => JSON.stringify(String(value).slice(0, 60));
  switch (keyword) {
    case 'additionalProperties':
      return `${place} has an unknown property ${quoted(params.additionalProperty)}`;
    case 'enum':
      return `${place} must be one of ${(params.allowedValues as string[]).join(', ')}`;
    case 'discriminator':
      if (typeof params.tagValue === 'object') return `${place}.${params.tag} must be string`;
      return `${place} has an unknown ${params.tag} ${quoted(params.tagValue)}`;
    case 'maxBytes':
      return `${place} has ${new TextEncoder().encode(data as string).length} bytes; the limit is ${parentSchema?.maxBytes}`;
    case 'minLength':
      return `${place} ${params.limit === 1 ? 'must not be empty' : message}`;
    case 'pattern':
      return `${place} ${parentSchema?.examples ? `must look like ${(parentSchema.examples as string[]).join(' or ')}` : message}`;
    default:
      return `${place} ${message}`;
  }
}

export type Check<Value> = (value: unknown, subject: string) => Value;

/**
 * Makes a function that returns its argument typed, with defaults filled in, or throws an `InputError` that names
 * the place. `coerce` is for values that arrive as text: query strings, flags and editor forms.
 */
export function checker<Schema extends TSchema>(
  schema: Schema,
  { coerce = false } = {},
): Check<Static<Schema>> {
  // Compiled on first use, since most schemas are never needed in one run and compiling slows the start.
  let validate: ValidateFunction | undefined;
  return (value, subject) => {
    validate ??= (coerce ? coercing : strict).compile(schema);
    if (validate(value)) return value;
    throw new InputError('invalid', explain(subject, validate.errors![0]!));
  };
}

/** Makes a function that reads settings as an editor form saves them: numbers as text, and blank for the default. */
export function settingsReader<Schema extends TObject>(schema: Schema): (form: object) => Static<Schema> {
  const check = checker(schema, { coerce: true });
  return (form) => {
    const given = Object.entries(form).filter(
      ([name, value]) => name in schema.properties && value !== '' && value != null,
    );
    return check(Object.fromEntries(given), 'setting');
  };
}
