import type {
  CommandQuery as FullQuery,
  CommandSettings,
  CommandTemplate,
} from '../../../runtime/model/api/commands.js';
import type { Page } from '../../../runtime/model/api/page.js';
import type {
  Command,
  CommandDescription,
  CommandLink,
  CommandRequest,
  Guards,
} from '../../../runtime/model/command.js';
import { request } from './client.js';

export type CommandQuery = Partial<FullQuery>;

export const getCommands = (query: CommandQuery): Promise<Page<Command>> =>
  request('GET', 'commands', { query });
export const getCommand = (id: string): Promise<Command> => request('GET', `commands/${id}`);
export const postCommand = (body: CommandRequest): Promise<Command> => request('POST', 'commands', { body });
export const postCancel = (id: string): Promise<void> => request('POST', `commands/${id}/cancel`);

export const getTypes = (): Promise<Page<CommandDescription>> => request('GET', 'commands/types');
export const getLinks = (): Promise<Page<CommandLink>> => request('GET', 'commands/links');
export const getSettings = (): Promise<CommandSettings> => request('GET', 'commands/settings');
export const putSettings = (body: CommandSettings): Promise<void> =>
  request('PUT', 'commands/settings', { body });
export const getGuards = (): Promise<Guards> => request('GET', 'commands/guards');
export const putGuards = (body: Guards): Promise<Guards> => request('PUT', 'commands/guards', { body });

export const getTemplates = (): Promise<Page<CommandTemplate>> => request('GET', 'command-templates');
export const postTemplate = (body: Omit<CommandTemplate, 'id'>): Promise<CommandTemplate> =>
  request('POST', 'command-templates', { body });
export const deleteTemplate = (id: string): Promise<void> =>
  request('DELETE', `command-templates/${encodeURIComponent(id)}`);
