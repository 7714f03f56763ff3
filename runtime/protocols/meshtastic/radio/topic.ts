// A journalled frame is read with no session, so its topic holds what only the session knew.
import { nodeIdOf, nodeOfId } from '../address.js';

export const RADIO_TOPICS = 'radio/meshtastic/';

export interface RadioTopic {
  /** The node that handed it over. */
  radio: number;
  isPrivate: boolean;
  /** Blank where the frame has none, or the radio does not know it. */
  channel: string;
}

const TOPIC = /^radio\/meshtastic\/(![0-9a-f]{8})\/(public|private)(?:\/([^/]*))?$/;

export function radioTopic({ radio, isPrivate, channel }: RadioTopic): string {
  const level = channel && `/${channel.replace(/[%/+#]/g, encodeURIComponent)}`;
  return `${RADIO_TOPICS}${nodeIdOf(radio)}/${isPrivate ? 'private' : 'public'}${level}`;
}

export function parseRadioTopic(topic: string | undefined): RadioTopic | undefined {
  if (!topic?.startsWith(RADIO_TOPICS)) return undefined;
  const [, id = '', privacy, level = ''] = TOPIC.exec(topic) ?? [];
  const radio = nodeOfId(id);
  const channel = level.replace(/%2[35BF]/g, decodeURIComponent);
  return radio === undefined ? undefined : { radio, isPrivate: privacy === 'private', channel };
}
