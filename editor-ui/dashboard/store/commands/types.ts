import type { CommandTemplate } from '../../../../runtime/model/api/commands.js';
import type { Command, CommandDescription, CommandLink, Guards } from '../../../../runtime/model/command.js';
import type { Loading } from '../loading.js';

export type { CommandQuery } from '../../api/commands.js';
export type { CommandTemplate };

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
  guards?: Guards;
}
