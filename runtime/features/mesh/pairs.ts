import { digest } from '../../model/fact-ids.js';

/** Two nodes in the order in which links and neighbours list them. */
export function ordered(one: string, other: string): [a: string, b: string] {
  return one < other ? [one, other] : [other, one];
}

/** Something kept for each pair of nodes, and found from either end. */
export class Pairs<Value extends { a: string; b: string }> {
  /** The one that was set longest ago comes first. */
  private readonly values = new Set<Value>();
  private readonly ends = new Map<string, Map<string, Value>>();

  get size(): number {
    return this.values.size;
  }

  get oldest(): Value | undefined {
    return this.values.values().next().value;
  }

  all(): Value[] {
    return [...this.values];
  }

  /** By the node at the other end. */
  around(id: string): ReadonlyMap<string, Value> | undefined {
    return this.ends.get(id);
  }

  of(id: string): Value[] {
    return [...(this.ends.get(id)?.values() ?? [])];
  }

  get(one: string, other: string): Value | undefined {
    return this.ends.get(one)?.get(other);
  }

  set(value: Value): void {
    const { a, b } = value;
    this.values.delete(this.get(a, b) ?? value);
    this.values.add(value);
    this.ends.set(a, (this.ends.get(a) ?? new Map<string, Value>()).set(b, value));
    this.ends.set(b, (this.ends.get(b) ?? new Map<string, Value>()).set(a, value));
  }

  delete(value: Value): void {
    this.values.delete(value);
    this.detach(value.a, value.b);
    this.detach(value.b, value.a);
  }

  private detach(end: string, other: string): void {
    const around = this.ends.get(end);
    if (around?.delete(other) && around.size === 0) this.ends.delete(end);
  }
}

/** A short id for the stored document of a pair. */
export const pairId = (a: string, b: string): string => digest(`${a}\n${b}`);
