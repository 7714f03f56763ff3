const SERIES_COLORS = 8;
const resolved = new Map<string, string>();

// This runs before any component's listener, since they all import this module.
window.addEventListener('theme-change', () => resolved.clear());

/** The value of a colour token in the present theme. A canvas cannot read `var(…)`. */
export function colorOf(token: string): string {
  let color = resolved.get(token);
  if (!color) {
    color = getComputedStyle(document.documentElement).getPropertyValue(token).trim();
    resolved.set(token, color);
  }
  return color;
}

export function seriesToken(index: number): string {
  return `--color-series-${(index % SERIES_COLORS) + 1}`;
}
