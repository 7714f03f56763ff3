// Observers and their forks write the same thing in many ways.
import { MAX_NAME_LENGTH } from '../../../model/observation.js';
import { isKey } from '../address.js';

export type Fields = Record<string, unknown>;

export const isFields = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** From a number, or from text that holds one. */
export function numberOf(value: unknown): number | undefined {
  const number = typeof value === 'string' && value.trim() ? Number(value) : value;
  return typeof number === 'number' && Number.isFinite(number) ? number : undefined;
}

export function nameOf(value: unknown): string | undefined {
  const name = typeof value === 'string' ? value.trim() : '';
  return name && name.toLowerCase() !== 'unknown' ? name.slice(0, MAX_NAME_LENGTH) : undefined;
}

export function keyOf(value: unknown): string | undefined {
  return typeof value === 'string' && isKey(value) ? value.toUpperCase() : undefined;
}

/** An object and all those inside it, the outer ones first. */
export function objectsIn(root: Fields): Fields[] {
  const values: object[] = [root];
  for (const value of values)
    for (const child of Object.values(value) as unknown[])
      if (typeof child === 'object' && child) values.push(child);
  return values.filter(isFields);
}
