import { promisify } from 'node:util';
import { Optional, type Static, Type } from '@sinclair/typebox';
import { describeCommands } from '../../runtime/features/commands/catalogue.js';
import type { Command } from '../../runtime/model/command.js';
import { InputError, messageOf } from '../../runtime/model/errors.js';
import { EntityId, MAX_NAME_LENGTH, Name } from '../../runtime/model/observation.js';
import { OneOf, settingsReader } from '../../runtime/model/schema.js';
import { withSite } from '../shared/config-nodes.js';
import { defineNode, onClose, onInput } from '../shared/define-node.js';
import type { Msg, Node, NodeRed, Status } from '../shared/node-red.js';
import { throttledStatus } from '../shared/status.js';
import { requestOf } from './request.js';

const Row = Type.Object({
  name: Name,
  value: Type.String(),
  type: OneOf(['str', 'num', 'bool', 'json', 'msg', 'flow', 'global', 'env'], { default: 'str' }),
});

const readSettings = settingsReader(
  Type.Object({
    entity: Optional(EntityId),
    command: Optional(Name),
    params: Type.Array(Row, { maxItems: 64, default: [] }),
    link: Optional(Name),
  }),
);

const succeeded = ({ status }: Command): boolean => status === 'confirmed' || status === 'sent';

async function valuesOf(
  RED: NodeRed,
  node: Node,
  rows: Static<typeof Row>[],
  msg: Msg,
): Promise<Record<string, unknown>> {
  const evaluate = promisify(RED.util.evaluateNodeProperty);
  const entries: [string, unknown][] = [];
  for (const { name, value, type } of rows) {
    try {
      entries.push([name, await evaluate(value, type, node, msg)]);
    } catch (error) {
      throw new InputError('invalid', `params.${name} cannot be read: ${messageOf(error)}`);
    }
  }
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

export default function register(RED: NodeRed): void {
  defineNode(
    RED,
    'field-send',
    (node, config) => {
      const { params: rows, ...settings } = readSettings(config);
      const form = { ...settings, secret: node.credentials?.secret };
      const issuer = { via: 'flow', from: (node.name || node.id).slice(0, MAX_NAME_LENGTH) } as const;
      const opening = withSite(RED, node, config);
      let closed = false;
      onClose(node, () => (closed = true));

      let latest: Status = {};
      const refresh = throttledStatus(node, () => latest);
      function show(fill: Status['fill'], text: string): void {
        latest = { fill, shape: 'dot', text };
        refresh();
      }

      function conclude(msg: Msg, command: Command): void {
        if (closed) return;
        show(succeeded(command) ? 'green' : 'red', RED._(`status.${command.status}`));
        const outcome = {
          ...msg,
          topic: `${command.status}/${command.entity}`,
          payload: structuredClone(command),
        };
        node.send(succeeded(command) ? [outcome, null] : [null, outcome]);
      }

      // A message is done once its command is stored. Held any longer, it would come again after a deploy.
      onInput(node, async (msg) => {
        if (msg.replay === true) return show('grey', RED._('status.replay'));
        try {
          const { commands } = await opening;
          const request = requestOf(form, await valuesOf(RED, node, rows, msg), msg.payload);
          const { id } = await commands.issue(request, issuer);
          show('blue', RED._('status.underWay'));
          commands.closed(id).then(
            (command) => conclude(msg, command),
            (error: unknown) => node.warn(messageOf(error)),
          );
        } catch (error) {
          show('red', RED._('status.refused'));
          throw error;
        }
      });
    },
    { secret: { type: 'password' } },
  );

  const guard = RED.auth.needsPermission('field-send.read');
  RED.httpAdmin.get(
    '/field-send/commands',
    guard,
    (_request, response) => void response.json(describeCommands()),
  );
}
