// The commands that ask a detector how it is, or change how it works.
import { Type } from '@sinclair/typebox';
import { InputError } from '../../../model/errors.js';
import { ack, define, type DetectorCommand, type Reply } from './definition.js';
import { channels, listOfChannels, Whole } from './fields.js';

const report = (name: string, title: string, description: string): DetectorCommand =>
  define({ name, title, description, reply: { kind: 'report', name }, retries: 1 });

const plain = (name: string, title: string, description: string, reply: Reply): DetectorCommand =>
  define({ name, title, description, reply });

export const setting = (name: string): Reply => ({ ...ack('CONFIG'), setting: name });

const ADDRESS_OR_PREFIX = /^[0-9A-F]{2}(:[0-9A-F]{2}){2}((:[0-9A-F]{2}){3})?$/i;

function targetOf(text: string): string {
  if (ADDRESS_OR_PREFIX.test(text)) return text.toUpperCase();
  if (text.includes('|'))
    throw new InputError(
      'invalid',
      'Give one target: the firmware misreads a list, yet says that it took it',
    );
  if (/[^ -~]|[:@]|^ | $/.test(text)) {
    const rule = 'in plain ASCII, with no : or @ and no space at either end';
    throw new InputError(
      'invalid',
      `params.target must be a MAC address, its first 3 bytes, or a network's name ${rule}`,
    );
  }
  return text;
}

export const QUERIES: DetectorCommand[] = [
  define({
    name: 'STATUS',
    title: 'Ask for its status',
    description: 'Its mode, temperature, uptime and position.',
    reply: { kind: 'status' },
    retries: 1,
  }),
  report('BASELINE_STATUS', 'Ask about the baseline', 'How many devices are usual, and how many were not.'),
  report('VIBRATION_STATUS', 'Ask about vibration', 'Whether it reports movement, and when it last moved.'),
  report('AUTOERASE_STATUS', 'Ask about auto-erase', 'Whether moving it would erase it.'),
  report('BATTERY_SAVER_STATUS', 'Ask about the battery saver', 'Whether it is saving power.'),
];

export const SETTINGS: DetectorCommand[] = [
  define({
    name: 'CONFIG_CHANNELS',
    title: 'Set the Wi-Fi channels',
    description: 'The channels that it scans.',
    params: { channels },
    fields: (params) => [listOfChannels(params.channels)],
    reply: setting('CHANNELS'),
    presets: [
      { title: 'The usual three', params: { channels: '1,6,11' } },
      { title: 'All channels', params: { channels: '1..14' } },
    ],
  }),
  define({
    name: 'CONFIG_TARGETS',
    title: 'Set the target',
    description: 'Replaces its target list with one entry. The firmware misreads more.',
    params: {
      target: Type.String({
        title: 'Target',
        description: "A MAC address, its first 3 bytes, or a network's name",
        minLength: 1,
        maxLength: 200,
      }),
    },
    fields: ({ target }) => [targetOf(target)],
    reply: setting('TARGETS'),
  }),
  define({
    name: 'CONFIG_RSSI',
    title: 'Set the weakest signal',
    description: 'It ignores what is weaker.',
    params: { rssi: Whole('Signal (dBm)', -128, -10, -90) },
    fields: ({ rssi }) => [rssi],
    reply: setting('RSSI'),
  }),
  define({
    name: 'CONFIG_NODEID',
    title: 'Change its ID',
    description: 'From then on it appears as a new detector.',
    targets: ['device'],
    params: { id: Type.String({ title: 'New ID', pattern: '^[A-Za-z0-9]{2,5}$', examples: ['GATE1'] }) },
    fields({ id }) {
      if (id.toUpperCase() === 'ALL')
        throw new InputError('invalid', 'ALL means every detector, so it is no ID');
      return [id.toUpperCase()];
    },
    reply: setting('NODE_ID'),
  }),
  define({
    name: 'CONFIG_DEDUP_TTL',
    title: 'Set the pause between repeats',
    description: 'How long it keeps quiet about a device that it has reported.',
    params: { seconds: Whole('Duration (s)', 0, 3600, 300) },
    fields: ({ seconds }) => [seconds],
    reply: setting('DEDUP_TTL'),
  }),
  define({
    name: 'CONFIG_SESSION_DEDUP',
    title: 'Set repeats within a scan',
    description: 'Whether it reports a device only once in each scan.',
    params: { enabled: Type.Boolean({ title: 'Once in each scan', default: true }) },
    fields: ({ enabled }) => [Number(enabled)],
    reply: setting('SESSION_DEDUP'),
  }),
  plain(
    'MESH_DEDUP_CLEAR',
    'Forget what was reported',
    'Every device is reported afresh.',
    ack('DEDUP_CLEAR'),
  ),
  plain('HB_ON', 'Turn heartbeats on', 'It reports regularly that it is alive.', ack('HB', 'ENABLED')),
  plain('HB_OFF', 'Turn heartbeats off', 'It no longer reports that it is alive.', ack('HB', 'DISABLED')),
  define({
    name: 'HB_INTERVAL',
    title: 'Set the heartbeat interval',
    description: 'How often it reports that it is alive.',
    params: { minutes: Whole('Interval (min)', 1, 60, 10) },
    fields: ({ minutes }) => [minutes],
    reply: ack('HB', 'INTERVAL'),
  }),
  plain('VIBRATION_ON', 'Turn vibration alerts on', 'It reports being moved.', ack('VIBRATION_ON')),
  plain(
    'VIBRATION_OFF',
    'Turn vibration alerts off',
    'It no longer reports being moved.',
    ack('VIBRATION_OFF'),
  ),
  define({
    name: 'BATTERY_SAVER_START',
    title: 'Start saving power',
    description: 'It stops scanning, and sends only heartbeats.',
    params: { minutes: Whole('Interval (min)', 1, 30, 5) },
    fields: ({ minutes }) => [minutes],
    reply: ack('BATTERY_SAVER', 'STARTED'),
  }),
  plain('BATTERY_SAVER_STOP', 'Stop saving power', 'It can scan again.', ack('BATTERY_SAVER', 'STOPPED')),
];
