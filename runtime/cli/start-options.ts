import { existsSync, readFileSync } from 'node:fs';
import { parseEnv } from 'node:util';
import type { TSchema } from '@sinclair/typebox';
import { Option } from 'commander';
import { StartOptions } from '../host/options.js';
import { splitList } from '../model/entity-filter.js';
import { InputError, messageOf } from '../model/errors.js';
import { checker } from '../model/schema.js';
import { decodeText } from '../support/text.js';
import { collect } from './captures/arguments.js';

const SCHEMAS = Object.entries<TSchema>(StartOptions.properties);
const checkOptions = checker(StartOptions, { coerce: true });
const TOGGLE_WORDS = new Map([
  ...['true', '1', 'yes', 'on'].map((word) => [word, true] as const),
  ...['false', '0', 'no', 'off'].map((word) => [word, false] as const),
]);

const flagOf = (name: string): string => `--${name.replace(/[A-Z]/g, '-$&').toLowerCase()}`;
const variableOf = (name: string): string => `FIELDSTATION_${name.replace(/[A-Z]/g, '_$&').toUpperCase()}`;

export function startFlags(): Option[] {
  return SCHEMAS.map(([name, { type, title, description, default: fallback }]) => {
    if (!title) return new Option(flagOf(name), description);
    const flag = `${flagOf(name)} <${title}>`;
    if (type === 'array') return new Option(flag, description).argParser(collect);
    return new Option(flag, description + (fallback ? ` (default: ${fallback})` : ''));
  });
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

function checkTogether(options: StartOptions): void {
  const refuse = (message: string): never => {
    throw new InputError('invalid', message);
  };
  // The address is not quoted: it may hold a password.
  if (options.broker && !/^(mqtts?|wss?):\/\/./.test(URL.parse(options.broker)?.href ?? '')) {
    refuse('--broker must be a URL that starts with mqtt://, mqtts://, ws:// or wss://');
  }
  if (!options.broker && !options.mqttUsername !== !options.mqttPassword)
    refuse('--mqtt-username and --mqtt-password go together');
  if (!options.brokerCert !== !options.brokerKey) refuse('--broker-cert and --broker-key go together');
  for (const name of ['brokerCa', 'brokerCert', 'brokerKey'] as const) {
    const file = options[name];
    if (file && !existsSync(file)) refuse(`${flagOf(name)} names ${file}, which does not exist`);
  }
}

function fromVariable(text: string, type: unknown): unknown {
  if (type === 'array') return splitList(text);
  return type === 'boolean' ? (TOGGLE_WORDS.get(text.toLowerCase()) ?? text) : text;
}

/** A flag wins over its variable. */
export function readStartOptions(flags: Record<string, unknown>, env: NodeJS.ProcessEnv): StartOptions {
  const given: Record<string, unknown> = {};
  for (const [name, { type }] of SCHEMAS) {
    const variable = env[variableOf(name)] || undefined;
    given[name] = flags[name] ?? (variable && fromVariable(variable, type));
  }
  let options: StartOptions;
  try {
    options = checkOptions(given, '');
  } catch (error) {
    // The message starts with `.name`; say it the way that the user did.
    const spelt = (_match: string, name: string): string => (name in flags ? flagOf(name) : variableOf(name));
    throw new InputError('invalid', messageOf(error).replace(/^\.(\w+)/, spelt));
  }
  checkTogether(options);
  return options;
}
