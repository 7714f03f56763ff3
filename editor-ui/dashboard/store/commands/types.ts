import type { Command, CommandDescription, CommandLink } from '../../../../runtime/model/command.js';
import type { CommandTemplate } from '../../api/commands.js';
import type { Loading } from '../loading.js';

export type { CommandQuery, CommandTemplate } from '../../api/commands.js';

/** What the site can send, and by which ways. */
export interface Abilities {
  types: CommandDescription[];
  links: CommandLink[];
  /** The site-wide switch. */
  receiveOnly: boolean;
}

export interface CommandsState extends Abilities, Pick<Loading, 'error'> {
  /** False until the abilities have come. */
  ready: boolean;
  /** The latest state of the commands that were sent, loaded or seen live. */
  byId: Record<string, Command>;
  templates: CommandTemplate[];
}
