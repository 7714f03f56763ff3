// Shared by the node and its form, so it uses nothing of Node's or of the browser's.

const split = (text: string, separator: RegExp): string[] =>
  text
    .split(separator)
    .map((entry) => entry.trim())
    .filter(Boolean);

/** A channel's name may hold spaces. Commas let an environment variable hold several. */
export const splitChannels = (text = ''): string[] => split(text, /[\r\n,]/);

export const splitNames = (text = ''): string[] => split(text, /[\s,;]/);
