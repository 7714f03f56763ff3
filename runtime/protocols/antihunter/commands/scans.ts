// The commands that start and stop a detector's work.
import { Optional, Type } from '@sinclair/typebox';
import type { CommandType } from '../../../model/commander.js';
import { InputError } from '../../../model/errors.js';
import { MINUTE } from '../../../model/time.js';
import { ack, define, type DetectorCommand } from './definition.js';
import {
  channels,
  Choice,
  forever,
  listOfChannels,
  mac,
  mode,
  MODE_NUMBERS,
  seconds,
  Whole,
} from './fields.js';

const ENDLESS: Pick<CommandType, 'guards'> = { guards: (params) => (params.forever ? ['allowForever'] : []) };

/** In the order of the firmware's numbers. */
const ENVIRONMENTS = {
  open: 'Open ground',
  suburban: 'Suburban',
  indoor: 'Indoors',
  dense_indoor: 'Indoors, many walls',
  industrial: 'Industrial',
};

/** The firmware reads a scan's channels only if another field follows them, and ignores one that is not `FOREVER`. */
const AFTER_CHANNELS = 'ONCE';

const scale = (title: string): ReturnType<typeof Type.Number> =>
  Type.Number({ title, minimum: 0.1, maximum: 5 });

function timed(name: string, title: string, description: string, duration = seconds): DetectorCommand {
  return define({
    ...{ name: `${name}_START`, title, description, ...ENDLESS },
    params: { seconds: duration, forever },
    fields: (params) => [params.seconds, params.forever && 'FOREVER'],
    reply: ack(name, 'STARTED'),
  });
}

function banded(name: string, title: string, description: string): DetectorCommand {
  return define({
    ...{ name: `${name}_START`, title, description, ...ENDLESS },
    params: { mode, seconds, forever },
    fields: (params) => [MODE_NUMBERS[params.mode], params.seconds, params.forever && 'FOREVER'],
    reply: ack(name, 'STARTED'),
  });
}

export const SCANS: DetectorCommand[] = [
  define({
    name: 'SCAN_START',
    title: 'Scan for targets',
    description: "Reports the devices on the detector's target list.",
    params: { mode, seconds, channels, forever },
    fields: (params) => [
      MODE_NUMBERS[params.mode],
      params.seconds,
      listOfChannels(params.channels),
      params.forever ? 'FOREVER' : AFTER_CHANNELS,
    ],
    reply: ack('SCAN', 'STARTED'),
    ...ENDLESS,
    presets: [
      { title: 'Quick look', params: { mode: 'wifi', seconds: 60, channels: '1,6,11' } },
      { title: 'Full sweep', params: { mode: 'both', seconds: 300, channels: '1..14' } },
      { title: 'Standing watch', params: { mode: 'both', channels: '1..11', forever: true } },
    ],
  }),
  {
    ...banded('DEVICE_SCAN', 'Scan for all devices', 'Reports each device that it hears, once.'),
    presets: [
      { title: 'Quick look', params: { seconds: 60 } },
      { title: 'Full sweep', params: { seconds: 300 } },
    ],
  },
  banded('RANDOMIZATION', 'Link changing addresses', 'Finds the random addresses that belong to one device.'),
  {
    ...timed('DRONE', 'Watch for drones', 'Listens for Remote ID.'),
    presets: [
      { title: 'Ten minutes', params: { seconds: 600 } },
      { title: 'Standing watch', params: { forever: true } },
    ],
  },
  {
    ...timed('DEAUTH', 'Watch for Wi-Fi attacks', 'Listens for frames that throw devices off a network.'),
    presets: [
      { title: 'Ten minutes', params: { seconds: 600 } },
      { title: 'Standing watch', params: { forever: true } },
    ],
  },
  timed(
    'BASELINE',
    'Watch for changes',
    'Learns which devices are usual, then reports what differs.',
    Whole('Duration (s)', 60, 86_400, 300),
  ),
  define({
    name: 'PROBE_START',
    title: 'Watch for probes',
    description: 'Listens for devices that look for Wi-Fi networks.',
    params: { mode, seconds, forever, all: Type.Boolean({ title: 'Not only targets', default: false }) },
    fields: (params) => [
      MODE_NUMBERS[params.mode],
      params.seconds,
      params.forever && 'FOREVER',
      params.all && '+ALL',
    ],
    reply: ack('PROBE', 'STARTED'),
    ...ENDLESS,
  }),
  define({
    name: 'PROBE_STOP',
    title: 'Stop watching for probes',
    description: 'Ends the watch for probes.',
    reply: ack('PROBE', 'STOPPED'),
  }),
  define({
    name: 'STOP',
    title: 'Stop',
    description: 'Ends any scan. It goes first, and cancels what is queued for the detector.',
    reply: ack('STOP'),
    halts: true,
    retries: 1,
  }),
  define({
    name: 'TRIANGULATE_START',
    title: 'Locate a device',
    description: 'This detector leads the others in measuring its signal.',
    // Sent to all, it leaves nobody in the lead.
    targets: ['device'],
    maxQueuedMs: 2 * MINUTE,
    params: {
      mac,
      seconds: Whole('Duration (s)', 10, 3600, 60),
      environment: Choice('Surroundings', ENVIRONMENTS, 'indoor'),
      wifiScale: Optional(scale('Wi-Fi distance factor')),
      bleScale: Optional(scale('Bluetooth distance factor')),
    },
    fields({ mac, seconds, environment, wifiScale, bleScale }) {
      if ((wifiScale === undefined) !== (bleScale === undefined))
        throw new InputError('invalid', 'Give both distance factors, or neither');
      return [
        mac.toUpperCase(),
        seconds,
        Object.keys(ENVIRONMENTS).indexOf(environment),
        wifiScale,
        bleScale,
      ];
    },
    reply: ack('TRIANGULATE'),
  }),
  define({
    name: 'TRIANGULATE_STOP',
    title: 'Stop locating',
    description: 'Ends the measuring early.',
    reply: ack('TRIANGULATE_STOP'),
  }),
  define({
    name: 'TRIANGULATE_RESULTS',
    title: 'Ask for the last location',
    description: 'Has the detector repeat its last result.',
    reply: { kind: 'tri_results' },
  }),
];
