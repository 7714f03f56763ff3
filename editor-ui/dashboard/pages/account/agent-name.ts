/** Most browsers also claim to be the ones after them, so the order matters. */
const BROWSERS = {
  Edge: /Edg\w*\//,
  Opera: /OPR\//,
  Firefox: /Firefox\/|FxiOS\//,
  Chrome: /Chrome\/|CriOS\//,
  Safari: /Safari\//,
};
const SYSTEMS = {
  Android: /Android/,
  iOS: /iPhone|iPad/,
  Windows: /Windows/,
  macOS: /Macintosh/,
  ChromeOS: /CrOS/,
  Linux: /Linux/,
};

const firstMatch = (patterns: Record<string, RegExp>, agent: string): string | undefined =>
  Object.entries(patterns).find(([, pattern]) => pattern.test(agent))?.[0];

/** "Firefox · Linux" for a browser's User-Agent header, and anything else as it is. */
export function agentName(agent: string): string {
  return [firstMatch(BROWSERS, agent), firstMatch(SYSTEMS, agent)].filter(Boolean).join(' · ') || agent;
}
