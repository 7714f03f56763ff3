import { Optional, Type } from '@sinclair/typebox';
import { saveConfig } from '../../../features/commissioning/configs.js';
import { type Call, type Route, route } from '../../../features/route.js';
import type { Site } from '../../../features/site.js';
import type { SensorConfig } from '../../../model/api/commissioning.js';
import type { Command, CommandRequest } from '../../../model/command.js';
import { InputError } from '../../../model/errors.js';
import { Json, Name } from '../../../model/observation.js';
import { Dictionary, Nullable, OneOf } from '../../../model/schema.js';
import { SENSOR_COMMANDS } from '../../../protocols/cbor/commands.js';
import { checkConfig } from '../../../protocols/cbor/config.js';
import { entityOfNode } from '../../../protocols/cbor/names.js';
import { clientOf } from '../../../support/client.js';
import { commandView } from './command-view.js';
import { Unprocessable } from './refusals.js';
import { checkNodeId, isNode, Reply } from './values.js';

const NewCommand = Type.Object({
  node_id: Name,
  op: OneOf(SENSOR_COMMANDS.types.map(({ name }) => name)),
  args: { ...Dictionary(Json), default: {} },
  target_sid: Optional(Nullable(Name)),
});

const Commissioning = Type.Object({
  config: Type.Unknown(),
  source: { ...Name, default: 'api' },
  dispatch_set_config: Type.Boolean({ default: false }),
});

/** Our own API would queue it until the broker is back. These clients expect it to fail at once. */
async function send({ commands }: Site, request: CommandRequest, call: Call): Promise<Command> {
  const { user } = call;
  const issuer = { via: 'api', user: user.username, from: clientOf(call.request).address } as const;
  const command = await commands.issue(request, issuer, user);
  const link = commands
    .links()
    .find(({ protocol, name }) => protocol === SENSOR_COMMANDS.protocol && name === command.link);
  if (link?.ready || command.closedAt !== undefined) return command;
  return commands.cancel(command.id, 'the sensor network API, as the broker is not connected');
}

/** Throws for missing and mistyped fields. `errors` are the rules that it breaks. */
function readConfig(value: unknown, nid?: string): { config: SensorConfig; errors: string[] } {
  const { config, faults, errors } = checkConfig(value, { nid, ignoreUnknown: true });
  if (config) return { config, errors: errors.map(({ message }) => message) };
  throw new Unprocessable(
    faults.map(({ path, code, message }) => ({
      loc: ['body', 'config', ...path],
      msg: message,
      type: code === 'missing' ? 'missing' : 'value_error',
    })),
  );
}

export function commandRoutes(site: Site): Route[] {
  const posting = { method: 'post', role: 'operator', reply: Reply } as const;
  return [
    route(
      { ...posting, path: '/api/commands', summary: 'Send a command', unaudited: true, body: NewCommand },
      async (call) => {
        const { node_id, op, args, target_sid } = call.body;
        const entity = entityOfNode(checkNodeId(node_id, 'body.node_id'));
        const params = { ...args, ...(target_sid && { sensor: target_sid }) };
        return commandView(await send(site, { entity, name: op, params }, call));
      },
    ),
    route(
      { method: 'get', path: '/api/commands/{id}', summary: 'Get a command', role: 'viewer', reply: Reply },
      async ({ params }) => {
        const command = await site.commands.get(params.id);
        if (command && isNode(command.entity)) return commandView(command);
        throw new InputError('not_found', 'Command not found');
      },
    ),
    route(
      {
        ...posting,
        path: '/api/commissioning/node',
        summary: 'Save a config, and send it if asked',
        body: Commissioning,
      },
      async (call) => {
        const { config, errors } = readConfig(call.body.config);
        if (errors.length > 0) throw new Unprocessable({ errors });
        const node_id = checkNodeId(config.applies_to, 'body.config.applies_to');
        const { id, entity } = await saveConfig(site, config, call.body.source);
        const request = { entity, name: 'SET_CONFIG', params: config };
        const command = call.body.dispatch_set_config ? await send(site, request, call) : undefined;
        return {
          node_id,
          cfg_id: config.cfg_id,
          config_record_id: id,
          dispatched_command_id: command?.id ?? null,
        };
      },
    ),
    route(
      {
        ...posting,
        path: '/api/commissioning/node/{nid}/validate',
        summary: 'Check a config',
        unaudited: true,
        body: Commissioning,
      },
      ({ params, body }) => {
        const { errors } = readConfig(body.config, params.nid);
        return { valid: errors.length === 0, errors };
      },
    ),
  ];
}
