import { Optional, type Static, Type } from '@sinclair/typebox';
import { InputError } from '../../model/errors.js';
import type { Frame } from '../../model/frame.js';
import { checkDepth, checkSize } from '../../model/limits.js';
import { Json, MAX_NAME_LENGTH, MAX_VALUES, Name } from '../../model/observation.js';
import { checker, Dictionary, Nullable, OneOf } from '../../model/schema.js';
import { type Address, parseTopic, type Suffix } from './topic.js';

const Label = Optional(Nullable(Name));
/** Short enough to take a prefix and still be a name. */
export const Action = Type.String({ minLength: 1, maxLength: MAX_NAME_LENGTH / 2 });

/** Each may hold more: firmware moves on. */
export const BODIES = {
  handshake: Type.Object({ type: Label, firmwareVersion: Label, chip: Label, kit_tag: Label }),
  'handshake/ack': Type.Object({ status: Name }),
  state: Type.Object({ state: Dictionary(Json, { maxProperties: MAX_VALUES, propertyNames: Name }) }),
  event: Type.Object({
    event: Action,
    data: Optional(Nullable(Type.Object({ action: Optional(Action) }))),
  }),
  heartbeat: Type.Object({ status: OneOf(['online', 'offline'], { default: 'online' }) }),
  command: Type.Object({ action: Action }),
};

export type MessageOf<Kind extends Suffix> = Address & {
  suffix: Kind;
  body: Static<(typeof BODIES)[Kind]> & Record<string, Json | undefined>;
};
export type StationMessage = { [Kind in Suffix]: MessageOf<Kind> }[Suffix];

const CHECKS = new Map(Object.entries(BODIES).map(([suffix, schema]) => [suffix, checker(schema)]));

function readJson(payload: Buffer): unknown {
  try {
    // The decoder drops a byte order mark. Firmware in C may send its string's terminator along.
    const end = payload.at(-1) === 0 ? -1 : undefined;
    return JSON.parse(new TextDecoder().decode(payload.subarray(0, end)));
  } catch {
    throw new InputError('malformed', 'The payload is not JSON');
  }
}

export function parseMessage({ topic, payload }: Pick<Frame, 'topic' | 'payload'>): StationMessage {
  checkSize(payload);
  const place = parseTopic(topic);
  const body = readJson(payload);
  checkDepth(body);
  return { ...place, body: CHECKS.get(place.suffix)!(body, place.suffix) } as StationMessage;
}

export const isLastWill = (message: StationMessage): boolean =>
  message.suffix === 'heartbeat' && message.body.status === 'offline';
