import { Optional, type TProperties, Type } from '@sinclair/typebox';
import { SensorConfig } from '../../model/api/commissioning.js';
import { type Command, isEveryone } from '../../model/command.js';
import type { CommandSet, CommandType } from '../../model/commander.js';
import { InputError } from '../../model/errors.js';
import { Shape } from '../../model/schema.js';
import { HOUR, SECOND } from '../../model/time.js';
import { checkConfig } from './config.js';
import { fitsInTopic, MAX_NODE_ID_BYTES, nodeOfEntity, TOPIC_RULE } from './names.js';
import type { JsonObject } from './values.js';
import type { Operation } from './wire.js';

type Request = Pick<Command, 'entity' | 'params'>;
type Target = { nid: string; sid?: string } | { group: string };

/** The group that the firmware is in until it is told otherwise. */
const DEFAULT_GROUP = 'all';

const id = { minLength: 1, maxLength: 120 };
const targetParams = {
  sensor: Optional(Type.String({ ...id, title: 'Sensor', description: 'One sensor of the node, by its id' })),
  group: Optional(
    Type.String({ ...id, title: 'Group', description: `When sent to everyone; by default ${DEFAULT_GROUP}` }),
  ),
};

const period = { minimum: 500, maximum: HOUR };

function refuse(message: string): never {
  throw new InputError('invalid', message);
}

function topicLevel(text: string, subject: string): string {
  return fitsInTopic(text) ? text : refuse(`${subject} ${TOPIC_RULE}`);
}

export function targetOf({ entity, params }: Request): Target {
  const { sensor, group } = params as { sensor?: string; group?: string };
  if (isEveryone(entity)) {
    if (sensor !== undefined) refuse('params.sensor needs one node, not everyone');
    return { group: topicLevel(group ?? DEFAULT_GROUP, 'params.group') };
  }
  if (group !== undefined) refuse('params.group needs the entity cbor:*, not one node');
  const nid = topicLevel(nodeOfEntity(entity), 'The node id');
  if (Buffer.byteLength(nid) > MAX_NODE_ID_BYTES)
    refuse(`The node id must be at most ${MAX_NODE_ID_BYTES} bytes, or the firmware ignores the command`);
  return { nid, ...(sensor !== undefined && { sid: topicLevel(sensor, 'params.sensor') }) };
}

/** The `args` of the frame. Throws `InputError` for what the schema cannot say. */
export function argsOf(op: Operation, { entity, params }: Request): JsonObject {
  const { sensor, group, ...args } = params;
  if (op === 'SET_PERIOD' && Object.keys(args).length !== 1)
    refuse('params must have either period_ms or publish_period_ms');
  if (op !== 'SET_CONFIG') return args;

  const nid = isEveryone(entity) ? undefined : nodeOfEntity(entity);
  const { config, faults, errors } = checkConfig(args, { nid });
  if (config && errors.length === 0) return config;
  return refuse([...faults, ...errors].map(({ message }) => message).join('; '));
}

function commandType(
  name: Operation,
  params: TProperties,
  about: Pick<CommandType, 'title' | 'description' | 'destructive'>,
): CommandType {
  return {
    name,
    ...about,
    params: Shape({ ...params, ...targetParams }),
    targets: ['device', 'everyone'],
    timeoutMs: 10 * SECOND,
    check(command) {
      targetOf(command);
      argsOf(name, command);
    },
  };
}

export const SENSOR_COMMANDS: CommandSet = {
  protocol: 'cbor',
  // Wi-Fi has no duty cycle. This only keeps a burst of commands from becoming a burst of answers.
  spacingMs: 10,
  types: [
    commandType('READ_NOW', {}, { title: 'Read now', description: 'The node reports its values at once.' }),
    commandType(
      'SET_PERIOD',
      {
        period_ms: Optional(Type.Integer({ ...period, title: 'Period (ms)' })),
        publish_period_ms: Optional(
          Type.Integer({
            ...period,
            title: 'Publish period (ms)',
            description: 'Another name for period_ms',
            deprecated: true,
          }),
        ),
      },
      { title: 'Set the period', description: 'How often the node reports, until it next restarts.' },
    ),
    commandType('SET_CONFIG', SensorConfig.properties, {
      title: 'Set the config',
      description:
        "Replaces the node's sensors and settings. The Commissioning page builds one step by step.",
    }),
    commandType('REBOOT', {}, { title: 'Reboot', description: 'The node restarts.', destructive: true }),
  ],
};
