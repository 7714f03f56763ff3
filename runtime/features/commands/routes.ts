import {
  CommandGuards,
  CommandQuery,
  CommandSettings,
  CommandTemplate,
  CommandTemplateSettings,
} from '../../model/api/commands.js';
import { onlyPage, Page } from '../../model/api/page.js';
import { Command, CommandDescription, CommandLink, CommandRequest, protocolOf } from '../../model/command.js';
import { Collection } from '../../store/collection.js';
import type { Store } from '../../store/store.js';
import { clientOf } from '../../support/client.js';
import { documentRoutes } from '../document-routes.js';
import { notFound, type Route, route } from '../route.js';
import type { Site } from '../site.js';
import { checkParamsSize } from './admission.js';
import { describeCommands, setOf, typeIn } from './catalogue.js';
import { withoutSecrets } from './secrets.js';

const MAX_TEMPLATES = 200;

/** A template may be incomplete, but its command must be known, since only the schema says what is secret. */
class Templates extends Collection<CommandTemplate> {
  constructor(store: Store) {
    super(store.writer, 'command templates', MAX_TEMPLATES);
  }

  override async put({ request, ...template }: CommandTemplate): Promise<void> {
    const type = typeIn(setOf(protocolOf(request.entity)), request.name);
    checkParamsSize(request.params ?? {});
    const params = request.params && withoutSecrets(type.params, request.params);
    await super.put({ ...template, request: { ...request, params } });
  }
}

export function commandRoutes({ store, commands }: Site): Route[] {
  const reading = { method: 'get', role: 'viewer' } as const;
  return [
    route(
      {
        method: 'post',
        path: '/commands',
        summary: 'Send a command',
        unaudited: true,
        role: 'operator',
        body: CommandRequest,
        reply: Command,
        status: 201,
      },
      ({ body, user, request }) =>
        commands.issue(body, { via: 'api', user: user.username, from: clientOf(request).address }, user),
    ),
    route(
      {
        ...reading,
        path: '/commands',
        summary: 'List commands, newest first',
        query: CommandQuery,
        reply: Page(Command),
      },
      ({ query }) => commands.table.list(query),
    ),
    route(
      {
        ...reading,
        path: '/commands/types',
        summary: 'List the commands of the running protocols',
        reply: Page(CommandDescription),
      },
      () => onlyPage(describeCommands()),
    ),
    route(
      {
        ...reading,
        path: '/commands/links',
        summary: 'List the links for commands',
        reply: Page(CommandLink),
      },
      () => onlyPage(commands.links()),
    ),
    route(
      {
        ...reading,
        path: '/commands/settings',
        summary: 'Get the receive-only switch',
        reply: CommandSettings,
      },
      () => ({ receiveOnly: commands.receiveOnly }),
    ),
    route(
      {
        method: 'put',
        path: '/commands/settings',
        summary: 'Set the receive-only switch',
        role: 'operator',
        body: CommandSettings,
        reply: CommandSettings,
      },
      ({ body }) => commands.configure(body).then(() => body),
    ),
    route(
      { ...reading, path: '/commands/guards', summary: 'Get the guards on commands', reply: CommandGuards },
      () => commands.guards,
    ),
    route(
      {
        method: 'put',
        path: '/commands/guards',
        summary: 'Set the guards on commands',
        role: 'admin',
        body: CommandGuards,
        reply: CommandGuards,
      },
      ({ body }) => commands.setGuards(body).then(() => body),
    ),
    route(
      { ...reading, path: '/commands/{id}', summary: 'Get a command', reply: Command },
      async ({ params }) => (await commands.get(params.id)) ?? notFound(`command ${params.id}`),
    ),
    route(
      {
        method: 'post',
        path: '/commands/{id}/cancel',
        summary: 'Cancel a command',
        role: 'operator',
        reply: Command,
      },
      ({ params, user }) => commands.cancel(params.id, user.username),
    ),
    ...documentRoutes({
      noun: 'command-template',
      documents: new Templates(store),
      settings: CommandTemplateSettings,
      reply: CommandTemplate,
      editor: 'operator',
    }),
  ];
}
