// What every format is read into, before it is judged as a fence.
import { InputError } from '../../../model/errors.js';
import type { ImportPreview } from '../../../model/geofence.js';

export type Position = number[];
export type Polygon = Position[][];

export type Part =
  | { type: 'Polygon'; coordinates: Polygon }
  | { type: 'LineString'; coordinates: Position[]; radiusM?: number }
  | { type: 'Point'; coordinates: Position; radiusM?: number };

export interface Feature {
  /** `name` among them, where there is one. */
  properties: Record<string, unknown>;
  /** In degrees, longitude first. An `InputError` from here skips this feature only. */
  parts(): Part[];
}

/** Skips a shape until the person has answered. */
export class OpenQuestion extends InputError {
  constructor(
    readonly question: ImportPreview['questions'][number],
    message: string,
  ) {
    super('needs_answer', message);
  }
}

export function unusable(name: string | undefined, code: string, reason: string): Feature {
  return {
    properties: { name },
    parts() {
      throw new InputError(code, reason);
    },
  };
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export const recordOf = (value: unknown): Record<string, unknown> => (isRecord(value) ? value : {});

/** The first of these properties that has a value, in any letter case. */
export function propertyOf(properties: Feature['properties'], ...names: string[]): unknown {
  const given = Object.entries(properties).filter(([, value]) => value != null && value !== '');
  return names.flatMap((name) => given.filter(([key]) => key.toLowerCase() === name.toLowerCase()))[0]?.[1];
}

/** A piece of the file, short enough for a message. */
export function quoted(value: unknown): string {
  const text = JSON.stringify(value) ?? 'nothing';
  return text.length > 60 ? `${text.slice(0, 60)}…` : text;
}

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

/** Stricter than `Number`, which would put a blank coordinate on the equator. */
export function numberOf(value: unknown, what: string): number {
  const number = typeof value === 'string' && DECIMAL.test(value.trim()) ? Number(value) : value;
  if (typeof number === 'number' && Number.isFinite(number)) return number;
  throw new InputError('bad_number', `${what} must be a number such as 12.5, but is ${quoted(value)}`);
}

/** Drops a height: programs write 0 or the ground's, and neither is a limit. */
export function positionOf(value: unknown): Position {
  if (!Array.isArray(value) || value.length < 2)
    throw new InputError('bad_coordinates', `A position needs two numbers, but is ${quoted(value)}`);
  return [numberOf(value[0], 'A coordinate'), numberOf(value[1], 'A coordinate')];
}

export function positionsOf(part: Part): Position[] {
  if (part.type === 'Point') return [part.coordinates];
  return part.type === 'Polygon' ? part.coordinates.flat() : part.coordinates;
}

export function mapPositions(part: Part, change: (position: Position) => Position): Part {
  if (part.type === 'Point') return { ...part, coordinates: change(part.coordinates) };
  if (part.type === 'LineString') return { ...part, coordinates: part.coordinates.map(change) };
  return { ...part, coordinates: part.coordinates.map((ring) => ring.map(change)) };
}
