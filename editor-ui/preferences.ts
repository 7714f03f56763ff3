/** Choices that belong to this browser. Storage may be blocked; a choice then lasts until the next load. */

let savedListener: ((name: string, value: string) => void) | undefined;

export function onPreferenceSaved(listener: (name: string, value: string) => void): void {
  savedListener = listener;
}

export function loadText(name: string): string | undefined {
  try {
    return localStorage.getItem(`fieldstation.${name}`) ?? undefined;
  } catch {
    return undefined;
  }
}

export function loadPreference<Value extends string>(
  name: string,
  allowed: readonly Value[],
): Value | undefined {
  const stored = loadText(name);
  return allowed.find((value) => value === stored);
}

export function savePreference(name: string, value: string): void {
  try {
    localStorage.setItem(`fieldstation.${name}`, value);
  } catch {
    // See above.
  }
  savedListener?.(name, value);
}
