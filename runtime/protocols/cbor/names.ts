import { digest } from '../../model/fact-ids.js';
import { MAX_NAME_LENGTH } from '../../model/observation.js';

/** Control characters, and surrogates without their other half. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}]+/gu;

/** Makes text from the wire a valid name. One that had to change ends in a digest, so that two of them stay apart. */
export function toName(text: string): string {
  if (text.length <= MAX_NAME_LENGTH && text.search(UNPRINTABLE) === -1) return text;
  const ending = `~${digest(text)}`;
  return text.slice(0, MAX_NAME_LENGTH - ending.length).replace(UNPRINTABLE, '') + ending;
}

const NAMESPACE = 'cbor:';

export const entityOfNode = (nid: string): string => toName(NAMESPACE + nid);
export const nodeOfEntity = (entity: string): string => entity.slice(NAMESPACE.length);

/** The firmware's parser gives up on a longer one, and then does not answer. */
export const MAX_NODE_ID_BYTES = 47;
export const MAX_KEY_BYTES = 31;

/** Brokers disconnect a client that publishes to a topic with a wildcard, a control character or a noncharacter. */
export function fitsInTopic(id: string): boolean {
  return !/[/+#\p{Cc}\p{Cs}\p{Noncharacter_Code_Point}]/u.test(id);
}

export const TOPIC_RULE = 'must not contain /, +, # or control characters';
