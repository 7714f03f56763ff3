import { existsSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { resolve } from 'node:path';
import { parseEnv } from 'node:util';
import type { Static, TObject, TSchema } from '@sinclair/typebox';
import { Option } from 'commander';
import { splitList } from '../model/entity-filter.js';
import { InputError, messageOf } from '../model/errors.js';
import { checker } from '../model/schema.js';
import { decodeText } from '../support/text.js';
import { collect } from './captures/arguments.js';

const TOGGLE_WORDS = new Map([
  ...['true', '1', 'yes', 'on'].map((word) => [word, true] as const),
  ...['false', '0', 'no', 'off'].map((word) => [word, false] as const),
]);

export const flagOf = (name: string): string => `--${name.replace(/[A-Z]/g, '-$&').toLowerCase()}`;

/** A shell expands `~`, but a .env file or a service definition does not. */
export const expandPath = (path: string): string => resolve(path.replace(/^~(?=$|[/\\])/, homedir()));

export function flagsOf(schema: TObject): Option[] {
  return Object.entries<TSchema>(schema.properties).map(
    ([name, { type, title, description, default: fallback }]) => {
      if (!title) return new Option(flagOf(name), description);
      const flag = `${flagOf(name)} <${title}>`;
      if (type === 'array') return new Option(flag, description).argParser(collect);
      return new Option(flag, description + (fallback ? ` (default: ${fallback})` : ''));
    },
  );
}

/** Adds a `.env` file's variables to the environment, where flows can use them too. Those already set win. */
export function loadEnvFile(path: string): void {
  if (!existsSync(path)) return;
  for (const [name, value] of Object.entries(
    parseEnv(decodeText(readFileSync(path))) as Record<string, string>,
  )) {
    process.env[name] ??= value;
  }
}

function fromVariable(text: string, type: unknown): unknown {
  if (type === 'array') return splitList(text);
  return type === 'boolean' ? (TOGGLE_WORDS.get(text.toLowerCase()) ?? text) : text;
}

/** A flag wins over its variable, which is `<prefix>_<NAME>`. */
export function readOptions<Schema extends TObject>(
  schema: Schema,
  prefix: string,
  flags: Record<string, unknown>,
  env: NodeJS.ProcessEnv,
): Static<Schema> {
  const variableOf = (name: string): string => `${prefix}_${name.replace(/[A-Z]/g, '_$&').toUpperCase()}`;
  const given: Record<string, unknown> = {};
  for (const [name, { type }] of Object.entries<TSchema>(schema.properties)) {
    const variable = env[variableOf(name)] || undefined;
    given[name] = flags[name] ?? (variable && fromVariable(variable, type));
  }
  try {
    return checker(schema, { coerce: true })(given, '');
  } catch (error) {
    // The message starts with `.name`; say it the way that the user did.
    const spelt = (_match: string, name: string): string => (name in flags ? flagOf(name) : variableOf(name));
    throw new InputError('invalid', messageOf(error).replace(/^\.(\w+)/, spelt));
  }
}
