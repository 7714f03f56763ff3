// The commands have the names and bodies of the meshcore-mqtt bridge, but its `destination` is their entity.
import { Optional, type TString, Type } from '@sinclair/typebox';
import type { CommandLink } from '../../../model/command.js';
import type { CommandType } from '../../../model/commander.js';
import { InputError } from '../../../model/errors.js';
import { Shape } from '../../../model/schema.js';
import { SECOND } from '../../../model/time.js';
import { MAX_PASSWORD_BYTES } from './passwords.js';
import { readTracePath } from './trace-path.js';

/** Those of all commands. Each one's schema says which it has. */
export interface Params {
  message: string;
  channel: number;
  name: string;
  flood?: boolean;
  path: string;
  flags?: number;
  tag?: number;
  auth_code?: number;
  password?: string;
}

const MAX_TEXT_BYTES = 160;
const MAX_NAME_BYTES = 31;
const AFTER_NAME = ': ';

/** For the radio's own reply. An answer from afar gets the time that the radio suggests. */
const TIMEOUT_MS = 10 * SECOND;

function Text(title: string, maxBytes: number, options: object = { minLength: 1 }): TString {
  return Type.String({ title, maxBytes, ...options });
}

const U32 = { minimum: 0, maximum: 0xffff_ffff };

const password = (description: string): TString =>
  Text('Password', MAX_PASSWORD_BYTES, { writeOnly: true, description });

function checkChannelText({ channel, message }: Params, { channels }: CommandLink, ownName?: string): void {
  if (channels?.length && !channels.some(({ index }) => index === channel)) {
    const known = channels.map(({ index, name }) => `${index} (${name})`).join(', ');
    throw new InputError('invalid', `The radio has no channel ${channel}; it has ${known}`);
  }
  const nameBytes = ownName === undefined ? MAX_NAME_BYTES : Buffer.byteLength(ownName);
  const limit = MAX_TEXT_BYTES - nameBytes - AFTER_NAME.length;
  const bytes = Buffer.byteLength(message);
  if (bytes > limit) {
    throw new InputError(
      'too_large',
      `The message has ${bytes} bytes; after the radio's name, ${limit} are left`,
    );
  }
}

/** The firmware would end a text there. */
function checkNoNul(params: object): void {
  const [name] = Object.entries(params).find(([, value]) => String(value).includes('\0')) ?? [];
  if (name)
    throw new InputError('invalid', `params.${name} holds a NUL character, which MeshCore cannot send`);
}

export const paramsOf = ({ params }: { params: object }): Params => params as Params;

export function commandTypes(nameOf: (entity: string) => string | undefined): CommandType[] {
  const types: Omit<CommandType, 'timeoutMs'>[] = [
    {
      name: 'send_msg',
      title: 'Send a message',
      description: 'Sends a direct message to a contact, and repeats it until it is acknowledged.',
      params: Shape({ message: Text('Message', MAX_TEXT_BYTES) }),
      targets: ['device'],
      // A packet has two bits for the attempt.
      retries: 3,
    },
    {
      name: 'send_chan_msg',
      title: 'Send to a channel',
      description: "Sends a message to a channel, under the radio's name. Nobody acknowledges it.",
      params: Shape({
        channel: Type.Integer({
          title: 'Channel',
          description: 'Its number on the radio',
          minimum: 0,
          maximum: 255,
          default: 0,
        }),
        message: Text('Message', MAX_TEXT_BYTES - AFTER_NAME.length, {
          minLength: 1,
          description: "The radio's name counts towards the limit",
        }),
      }),
      targets: ['everyone'],
      check: (command, link) => checkChannelText(paramsOf(command), link, link.self && nameOf(link.self)),
    },
    {
      name: 'send_telemetry_req',
      title: 'Request telemetry',
      description: 'Asks a contact, or the radio itself, for its battery, sensors and position.',
      params: Shape({ password: Optional(password('Logs in first. If empty, a stored password is used')) }),
      targets: ['device', 'radio'],
      retries: 2,
    },
    {
      name: 'send_login',
      title: 'Log in',
      description: 'Logs in to a repeater or a room server.',
      params: Shape({ password: Optional(password('If empty, a stored password is used, or else none')) }),
      targets: ['device'],
      retries: 2,
    },
    {
      name: 'send_logoff',
      title: 'Log off',
      description: 'Stops the radio from keeping its login to a server alive.',
      params: Shape({}),
      targets: ['device'],
      local: true,
    },
    {
      name: 'send_trace',
      title: 'Trace a path',
      description: 'Sends a packet through the given repeaters, and reports the signal at each.',
      params: Shape({
        path: Type.String({
          title: 'Path',
          description: "The start of each repeater's key, there and back",
          examples: ['23,5f,23'],
          maxLength: 512,
        }),
        tag: Optional(Type.Integer({ title: 'Tag', description: 'Random if empty', ...U32 })),
        auth_code: Optional(Type.Integer({ title: 'Authentication code', ...U32 })),
        flags: Optional(
          Type.Integer({
            title: 'Flags',
            description: 'Follow from the path if empty',
            minimum: 0,
            maximum: 255,
          }),
        ),
      }),
      targets: ['radio'],
      check: (command) => void readTracePath(paramsOf(command).path, paramsOf(command).flags),
    },
    {
      name: 'send_advert',
      title: 'Send an advert',
      description: "Announces the radio's name and key, so that others can add it as a contact.",
      params: Shape({
        flood: Type.Boolean({ title: 'Flood', description: 'Repeaters pass it on', default: false }),
      }),
      targets: ['radio'],
    },
    {
      name: 'set_name',
      title: 'Rename the radio',
      description: 'Sets the name in its adverts and channel messages.',
      params: Shape({ name: Text('Name', MAX_NAME_BYTES) }),
      targets: ['radio'],
      local: true,
    },
    {
      name: 'get_battery',
      title: "Read the radio's battery",
      description: 'Reads its voltage, and how much of its storage is used.',
      params: Shape({}),
      targets: ['radio'],
      local: true,
    },
    {
      name: 'device_query',
      title: "Read the radio's model",
      description: 'Reads its model, firmware and limits.',
      params: Shape({}),
      targets: ['radio'],
      local: true,
    },
  ];
  return types.map((type) => ({
    ...type,
    timeoutMs: TIMEOUT_MS,
    check(command, link) {
      if (link.kind !== 'radio') throw new InputError('no_link', 'MeshCore commands need a companion radio');
      checkNoNul(command.params);
      type.check?.(command, link);
    },
  }));
}
