import { Optional, type TObject, Type } from '@sinclair/typebox';
import type { Command } from '../../model/command.js';
import type { CommandSet, CommandType } from '../../model/commander.js';
import { InputError } from '../../model/errors.js';
import { Json } from '../../model/observation.js';
import { checker, Dictionary, Shape } from '../../model/schema.js';
import { MINUTE, SECOND } from '../../model/time.js';
import { DEVICE_TYPES } from './device-types.js';
import { Action } from './parse.js';

type About = Pick<CommandType, 'title' | 'description'> & Partial<CommandType>;

/** The console's way to an action that it has no form for. */
const CUSTOM = 'custom';
/** Parameters are open, since a firmware may take more than we know of. */
const ANY_PARAMS: TObject = Type.Object({});

/** By then whoever asked has given up, and a light that switched later would startle them. */
const PROMPT = { maxQueuedMs: 3 * SECOND };

const KNOWN: Record<string, About> = {
  toggle: { ...PROMPT, title: 'Toggle', description: 'Switches it off if it is on, and on if it is off.' },
  turn_on: { ...PROMPT, title: 'Turn on', description: 'Switches it on.' },
  turn_off: { ...PROMPT, title: 'Turn off', description: 'Switches it off.' },
  set_brightness: {
    ...PROMPT,
    title: 'Set the brightness',
    description: 'For a light that can be dimmed.',
    params: Type.Object({ brightness: Type.Integer({ minimum: 0, maximum: 100, title: 'Brightness (%)' }) }),
  },
  reboot: { title: 'Reboot', description: 'The device restarts.', timeoutMs: MINUTE },
  ota_update: {
    title: 'Update the firmware',
    description: 'The device fetches an image, installs it and restarts.',
    params: Type.Object({
      url: Type.String({
        title: 'Address of the image',
        pattern: '^https?://\\S+$',
        maxLength: 1024,
        examples: ['http://192.168.1.10/light.bin'],
      }),
    }),
    timeoutMs: 5 * MINUTE,
    destructive: true,
  },
  factory_reset: {
    title: 'Factory reset',
    description: 'The device forgets its Wi-Fi and this station, and must be added again.',
    destructive: true,
  },
  [CUSTOM]: {
    title: 'Another action',
    description: "Any action that the device's firmware knows.",
    params: Shape({
      action: Type.String({ ...Action, title: 'Action' }),
      parameters: Optional({ ...Dictionary(Json), title: 'Parameters' }),
    }),
  },
};

const checkAction = checker(Action);

/** The payload on the wire. */
export function bodyOf({ name, params }: Pick<Command, 'name' | 'params'>): Record<string, Json> {
  const { action, parameters = {} } = name === CUSTOM ? params : { action: name, parameters: params };
  // Or it would get past that command's checks, and the question before a destructive one.
  if (name === CUSTOM && Object.hasOwn(KNOWN, action as string))
    throw new InputError('invalid', `${action as string} is a command of its own: send that`);
  if (Object.hasOwn(parameters as object, 'action'))
    throw new InputError('invalid', 'No parameter can be named action');
  return { action: checkAction(action, 'The action'), ...(parameters as object) };
}

/** `checkDevice` throws for a device that cannot be addressed. */
export function stationCommands(checkDevice: (entity: string) => void): CommandSet {
  const typeOf = (name: string, about: About): CommandType => ({
    name,
    params: ANY_PARAMS,
    targets: ['device'],
    timeoutMs: 5 * SECOND,
    ...about,
    check({ entity, params }) {
      bodyOf({ name, params });
      checkDevice(entity);
    },
  });
  const lacking = (name: string): string[] =>
    DEVICE_TYPES.filter(({ commands }) => name !== CUSTOM && !commands.includes(name)).map(({ id }) => id);
  return {
    protocol: 'station',
    spacingMs: 0,
    types: Object.entries(KNOWN).map(([name, about]) => typeOf(name, { ...about, notFor: lacking(name) })),
    improvise: (name) => typeOf(name, { title: name, description: '' }),
  };
}
