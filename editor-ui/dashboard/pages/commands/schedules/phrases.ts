import type { CommandRequest } from '../../../../../runtime/model/command.js';
import type { Timing } from '../../../../../runtime/model/schedule.js';
import { t } from '../../../../i18n/index.js';
import { commandTitle, wideTarget } from '../../../commands/wording.js';
import { type CommandsState, findType, isEveryone } from '../../../store/commands/index.js';
import { deviceName, type DevicesState } from '../../../store/devices/index.js';
import { presetOf, timeOf, twoDigits } from './presets.js';
import { viewersZone, zoneLabel } from './zones.js';

type Step = Pick<CommandRequest, 'entity' | 'name'>;

export function timingPhrase({ cron, timeZone }: Timing): string {
  const preset = presetOf(cron);
  const { kind, period } = preset;
  if (kind === 'minutes')
    return period === 1 ? t('schedules.everyMinute') : t('schedules.everyMinutes', { count: period });
  if (kind === 'hourly') return t('schedules.everyHour', { minute: twoDigits(preset.minute) });
  const time = timeOf(preset);
  const phrase = {
    daily: t('schedules.everyDay', { time }),
    weekly: t('schedules.everyWeek', {
      time,
      days: preset.days.map((day) => t(`fences.day.${day}`)).join(', '),
    }),
    cron: t('schedules.byCron', { cron }),
  }[kind];
  return timeZone === viewersZone() ? phrase : `${phrase} (${zoneLabel(timeZone)})`;
}

export function stepPhrase(step: Step, commands: CommandsState, devices: DevicesState): string {
  const type = findType(commands, step);
  const command = commandTitle(step, type);
  if (isEveryone(step.entity)) return t(`schedules.to.${wideTarget(type)}`, { command });
  return t('schedules.to.device', { command, device: deviceName(devices, step.entity) });
}
