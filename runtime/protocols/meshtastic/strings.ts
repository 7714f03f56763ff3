import { MAX_NAME_LENGTH, Message } from '../../model/observation.js';

const MAX_TEXT_LENGTH = Message.properties.text.maxLength!;

/** NULs are dropped: C strings end in one, and old JSON gateways write one for each non-ASCII byte. */
function clip(text: string, maxLength: number): string {
  const clean = text.replaceAll('\0', '');
  return clean.length <= maxLength ? clean : clean.slice(0, maxLength).replace(/[\ud800-\udbff]$/, '');
}

export function toName(text: string): string {
  return clip(text, MAX_NAME_LENGTH);
}

export function toText(text: string): string {
  return clip(text, MAX_TEXT_LENGTH);
}

/** A name for display; none if it is blank. */
export function toLabel(text = ''): string | undefined {
  return toName(text).trim() || undefined;
}
