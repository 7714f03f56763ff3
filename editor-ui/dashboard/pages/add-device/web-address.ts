/** A device's own word, so it becomes a link only if it is plainly a web address. */
export function webAddressOf(text = ''): string | undefined {
  if (!URL.canParse(text)) return undefined;
  const { protocol, username, password, href } = new URL(text);
  return ['http:', 'https:'].includes(protocol) && !username && !password ? href : undefined;
}
