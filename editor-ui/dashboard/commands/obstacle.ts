import type { CommandRequest } from '../../../runtime/model/command.js';
import { networkLabel, t } from '../../i18n/index.js';
import { type CommandsState, linksFor, protocolOf } from '../store/commands/index.js';

/** Why a command would not go out now, if it would not. */
export function obstacleTo(
  state: CommandsState,
  { entity, link }: Pick<CommandRequest, 'entity' | 'link'>,
): string | undefined {
  const network = networkLabel(protocolOf(entity));
  const links = linksFor(state, protocolOf(entity)).filter(({ name }) => !link || name === link);
  const sending = links.filter(({ receiveOnly }) => !receiveOnly);
  if (state.receiveOnly) return t('commands.obstacle.siteReceiveOnly');
  if (links.length === 0) return t('commands.obstacle.noLink', { network });
  if (sending.length === 0) return t('commands.obstacle.receiveOnly', { network });
  return sending.some(({ ready }) => ready) ? undefined : t('commands.obstacle.down', { network });
}
