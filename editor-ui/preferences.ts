/** Choices that belong to this browser. Storage may be blocked; a choice then lasts until the next load. */

export function loadPreference<Value extends string>(
  name: string,
  allowed: readonly Value[],
): Value | undefined {
  try {
    const stored = localStorage.getItem(`fieldstation.${name}`);
    return allowed.find((value) => value === stored);
  } catch {
    return undefined;
  }
}

export function savePreference(name: string, value: string): void {
  try {
    localStorage.setItem(`fieldstation.${name}`, value);
  } catch {
    // See above.
  }
}
