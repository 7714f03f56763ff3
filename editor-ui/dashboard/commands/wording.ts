import type { Command, CommandDescription } from '../../../runtime/model/command.js';
import { currentLanguage, humanize, t } from '../../i18n/index.js';
import { COMMAND_TEXTS } from '../../i18n/uk/command-texts.js';
import { isEveryone } from '../store/commands/selectors.js';
import { deviceName, type DevicesState } from '../store/devices/index.js';

/** A text that a protocol supplied, in the viewer's language if we have it. */
export function localised(text = ''): string {
  return (currentLanguage() === 'uk' && COMMAND_TEXTS.get(text)) || text;
}

/** A command in the history may have outlived its protocol's node. */
export function commandTitle({ name }: Pick<Command, 'name'>, type?: CommandDescription): string {
  return type ? localised(type.title) : humanize(name);
}

/** What `<protocol>:*` means for this command. */
export function wideTarget(type?: CommandDescription): 'everyone' | 'radio' {
  return type?.targets.includes('radio') && !type.targets.includes('everyone') ? 'radio' : 'everyone';
}

export function targetName(devices: DevicesState, entity: string, type?: CommandDescription): string {
  return isEveryone(entity) ? t(`commands.target.${wideTarget(type)}`) : deviceName(devices, entity);
}
