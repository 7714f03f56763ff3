import type { Commands } from '../../features/commands/commands.js';
import { MAX_OPEN_PER_LINK } from '../../features/commands/links.js';
import { notFound } from '../../features/route.js';
import type { Site } from '../../features/site.js';
import { toCommandRequest } from '../../features/station/devices.js';
import type { CloudPermissions } from '../../model/api/cloud.js';
import type { Device } from '../../model/api/station.js';
import { type Command, type Issuer, protocolOf } from '../../model/command.js';
import { InputError, messageOf } from '../../model/errors.js';
import { sharedDevice, waivedBy } from './sharing.js';

export interface CommandContext {
  site: Site;
  issuer: Issuer;
  permissions: CloudPermissions;
  /** How long a command may wait for its link. */
  patienceMs: number;
}

/** A link takes only so many commands at a time. */
const RESETS_AT_ONCE = MAX_OPEN_PER_LINK / 2;

/** Resolves to the command once it has left the queue, or as it is when the time is up. */
function forwarded(commands: Commands, issued: Command, patienceMs: number): Promise<Command> {
  return new Promise((resolve) => {
    const finish = (command: Command): void => {
      clearTimeout(timer);
      commands.off('change', onChange);
      resolve(command);
    };
    const onChange = (command: Command): void => {
      if (command.id === issued.id && command.status !== 'queued') finish(command);
    };
    const timer = setTimeout(finish, patienceMs, issued);
    commands.on('change', onChange);
    onChange(issued);
  });
}

export async function commandDevice(
  { site, issuer, permissions, patienceMs }: CommandContext,
  deviceId: string,
  body: unknown,
): Promise<{ status: 'ok' | 'queued' }> {
  const { commands } = site;
  const device = sharedDevice(site, deviceId, waivedBy(permissions)) ?? notFound(`device ${deviceId}`);
  const request = toCommandRequest(device.id, body);
  const { name, destructive, role } = commands.check(request);
  if ((destructive || role === 'admin') && !permissions.allowDestructive)
    throw new InputError('forbidden', `The station's operator has not allowed the cloud to send ${name}`);

  const command = await forwarded(commands, await commands.issue(request, issuer), patienceMs);
  if (command.status === 'queued') {
    const link = commands
      .links()
      .find((each) => each.name === command.link && each.protocol === protocolOf(device.id));
    // A radio paces what it sends.
    if (link?.ready) return { status: 'queued' };
    // The caller is told that it failed, so it must not go out later.
    await commands.cancel(command.id, 'the cloud link');
    throw new InputError('unavailable', `${command.link} is not connected`);
  }
  if (command.sentAt === undefined && command.status !== 'confirmed')
    throw new InputError('unavailable', command.detail ?? 'The command could not be sent');
  return { status: 'ok' };
}

/** Tells every smart-home device to forget its Wi-Fi and this station. */
export async function resetDevices(
  { station, commands }: Site,
  issuer: Issuer,
  warn: (cause: string) => void,
): Promise<void> {
  const reset = async ({ id: entity }: Device): Promise<void> => {
    try {
      const { id } = await commands.issue({ entity, name: 'factory_reset' }, issuer);
      await commands.closed(id);
    } catch (error) {
      warn(`${entity} was not reset: ${messageOf(error)}`);
    }
  };
  const devices = station.devices();
  while (devices.length > 0) await Promise.all(devices.splice(0, RESETS_AT_ONCE).map(reset));
}
