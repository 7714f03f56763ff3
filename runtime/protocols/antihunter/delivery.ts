import type { Frame } from '../../model/frame.js';
import { checkSize } from '../../model/limits.js';
import { MAX_NAME_LENGTH, Message, type Source } from '../../model/observation.js';
import { InputError } from '../../model/errors.js';
import { checker } from '../../model/schema.js';
import { defined } from '../shared/defined.js';
import { withoutBinaryFrames } from '../text/binary-frames.js';
import { PROTOCOL } from './address.js';

/** Some text, and the way that it came. */
export interface Delivery {
  /** A Meshtastic message; a line from a `text` radio, which has lost its ending; or anything else. */
  form: 'message' | 'line' | 'block';
  text: string;
  time: number;
  /** Deliveries of one route follow on from each other. */
  route: string;
  source: Source;
  radioId?: string;
  /** The mesh channel, unless it was a direct message. */
  channel?: string;
}

export const TEXT_RADIO_TOPICS = 'radio/text/';
const MESSAGE_TOPICS = 'message/';

const checkMessage = checker(Message);

function messageIn(payload: Buffer): Message {
  let value: unknown;
  try {
    value = JSON.parse(payload.toString());
  } catch {
    throw new InputError('malformed', 'A topic that starts with "message/" needs a message observation');
  }
  return checkMessage(value, 'The message');
}

function ofMessage({ text, time, entity = '', source, to }: Message): Delivery {
  const { link, via, site, okToMqtt } = source;
  return {
    form: 'message',
    text,
    time,
    route: `message/${entity}`,
    source: defined({ protocol: PROTOCOL, link, via, site, private: source.private, okToMqtt }),
    channel: to === undefined ? source.channel : undefined,
    radioId: /^meshtastic:(![0-9a-f]{8})$/.exec(entity)?.[1],
  };
}

export function deliveryOf({ topic = '', payload, time, link }: Frame): Delivery {
  checkSize(payload);
  if (topic.startsWith(MESSAGE_TOPICS)) return ofMessage(messageIn(payload));
  const { text, open } = withoutBinaryFrames(payload.toString('latin1'));
  return {
    form: topic.startsWith(TEXT_RADIO_TOPICS) ? 'line' : 'block',
    // One byte is the end of a character, not the start of a frame.
    text: Buffer.from(open.length === 1 ? text + open : text, 'latin1').toString(),
    time,
    route: `${link ?? ''}/${topic}`,
    source: defined({ protocol: PROTOCOL, link: link?.slice(0, MAX_NAME_LENGTH) }),
  };
}
