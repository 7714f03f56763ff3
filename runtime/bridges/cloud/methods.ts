// The methods that every station answers.
import { Type } from '@sinclair/typebox';
import type { CloudMethod } from '../../features/cloud/cloud.js';
import { CLOUD_CHANNELS, type CLOUD_METHODS, type CloudChannel } from '../../model/cloud.js';
import { Name } from '../../model/observation.js';
import { checker } from '../../model/schema.js';
import { type CommandContext, commandDevice } from './device-command.js';
import { type CloudDevice, snapshotOf, waivedBy } from './sharing.js';

const checkCommand = checker(Type.Object({ deviceId: Name, command: Type.Unknown() }));
const checkChannels = checker(Type.Object({ channels: Type.Array(Type.String()) }));

export function stationMethods(
  context: () => CommandContext,
  setChannels: (channels: CloudChannel[]) => void,
): Map<string, CloudMethod> {
  let snapshot: CloudDevice[] | undefined;
  const methods: Record<(typeof CLOUD_METHODS)[number], CloudMethod> = {
    'device.command': (params) => {
      const { deviceId, command } = checkCommand(params, 'params');
      return commandDevice(context(), deviceId, command);
    },
    'devices.snapshot': () => {
      // The calls of one batch share it.
      setImmediate(() => (snapshot = undefined));
      return { devices: (snapshot ??= snapshotOf(context().site, waivedBy(context().permissions))) };
    },
    'device_types.list': () => ({ deviceTypes: context().site.station.types }),
    'station.setActiveChannels': (params) => {
      const { channels } = checkChannels(params, 'params');
      setChannels(CLOUD_CHANNELS.filter((channel) => channels.includes(channel)));
      return { ok: true };
    },
  };
  return new Map(Object.entries(methods));
}
