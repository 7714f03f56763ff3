// The commands that can wipe a detector, or decide who may.
import type { CommandType } from '../../../model/commander.js';
import { ack, define, type DetectorCommand } from './definition.js';
import { Choice, credential, key, Whole } from './fields.js';
import { setting } from './settings.js';

const GUARDED: Pick<CommandType, 'destructive' | 'guards'> = {
  destructive: true,
  guards: () => ['allowErase'],
};

/** The firmware stores how many vibrations it should take, but acts on the first. So no form offers the number. */
const VIBRATIONS = 2;

export const ERASING: DetectorCommand[] = [
  define({
    name: 'ERASE_REQUEST',
    title: 'Ask for an erase token',
    description: 'Shows that it would issue one. Commands that need a token ask for their own.',
    destructive: true,
    reply: { kind: 'erase_token' },
  }),
  define({
    name: 'ERASE_FORCE',
    title: 'Erase it now',
    description: 'Wipes all that the detector has stored.',
    ...GUARDED,
    params: credential,
    credential: 'required',
    reply: ack('ERASE', 'COMPLETE'),
  }),
  define({
    name: 'ERASE_CANCEL',
    title: 'Cancel an erase',
    description: 'Stops the countdown that tampering has started.',
    destructive: true,
    params: credential,
    credential: 'optional',
    reply: ack('ERASE', 'CANCELLED', 'CANCELED'),
  }),
  define({
    name: 'CONFIG_ERASE_PSK',
    title: 'Set the erase key',
    description: 'Everyone on the mesh channel can read the key as it is sent.',
    destructive: true,
    params: { key },
    fields: (params) => [params.key],
    reply: setting('ERASE_PSK'),
  }),
  define({
    name: 'AUTOERASE_ENABLE',
    title: 'Turn auto-erase on',
    description: 'A single vibration then starts the countdown to a wipe.',
    ...GUARDED,
    params: {
      setupS: Whole('Time to leave it (s)', 30, 600, 120),
      eraseS: Whole('Countdown (s)', 10, 300, 30),
      windowS: Whole('Vibration window (s)', 10, 60, 30),
      cooldownS: Whole('Pause between countdowns (s)', 300, 3600, 300),
      ...credential,
    },
    fields: ({ setupS, eraseS, windowS, cooldownS }) => [setupS, eraseS, VIBRATIONS, windowS, cooldownS],
    credential: 'optional',
    reply: ack('AUTOERASE', 'ENABLED'),
  }),
  define({
    name: 'AUTOERASE_DISABLE',
    title: 'Turn auto-erase off',
    description: 'Moving the detector no longer wipes it.',
    ...GUARDED,
    params: credential,
    credential: 'optional',
    reply: ack('AUTOERASE', 'DISABLED'),
  }),
  define({
    name: 'FACTORY_RESET',
    title: 'Reset the detector',
    description: 'Wipes it and restarts it. It must have an erase key.',
    ...GUARDED,
    params: {
      tier: Choice('What to wipe', { DATA: 'Its data', CONFIG: 'Its settings', FULL: 'Everything' }, 'DATA'),
      ...credential,
      key,
    },
    fields: ({ tier }) => [tier],
    credential: 'required',
    reply: ack('FACTORY_RESET', 'FULL', 'CONFIG', 'DATA'),
  }),
];
