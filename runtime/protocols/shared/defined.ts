/** A copy without the properties that are undefined. */
export function defined<Value extends object>(value: Value): Value {
  const copy: Partial<Value> = {};
  for (const name in value) if (value[name] !== undefined) copy[name] = value[name];
  return copy as Value;
}
