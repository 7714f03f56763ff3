import type { Translation } from '../catalogue.js';
import type { commands as english } from '../en/commands.js';

export const commands: Translation<typeof english> = {
  title: 'commands',
};
