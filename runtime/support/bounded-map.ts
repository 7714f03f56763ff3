const MAX_SIZE = 50_000;

/** When it is full, a new key pushes out the oldest. */
export class BoundedMap<Value> extends Map<string, Value> {
  constructor(private readonly limit = MAX_SIZE) {
    super();
  }

  override set(key: string, value: Value): this {
    if (this.size >= this.limit && !this.has(key)) this.delete(this.keys().next().value!);
    return super.set(key, value);
  }
}
