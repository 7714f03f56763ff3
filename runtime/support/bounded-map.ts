const MAX_SIZE = 50_000;

/** When it is full, a new key pushes out the oldest. */
export class BoundedMap<Value> extends Map<string, Value> {
  override set(key: string, value: Value): this {
    if (this.size >= MAX_SIZE && !this.has(key)) this.delete(this.keys().next().value!);
    return super.set(key, value);
  }
}
