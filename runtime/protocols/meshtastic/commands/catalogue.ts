import type { CommandType } from '../../../model/commander.js';
import { SECOND } from '../../../model/time.js';
import { guardsOfText } from '../../antihunter/commands/spelt-out.js';
import { PORT } from '../messages/enums.js';
import {
  type Content,
  emptyRequest,
  position,
  privateData,
  telemetryRequest,
  text,
  waypoint,
} from './contents.js';

export type MeshCommand = Omit<CommandType, 'check'> & Content;

/** The firmware drops what comes sooner. The margin allows for a write that was held up. */
const spacing = (group: string, seconds: number): CommandType['spacing'] => ({
  group,
  ms: seconds * SECOND + 500,
});

/** Long enough for the radio's own three transmissions at the default speed. */
const TIMEOUT_MS = 45 * SECOND;
const TO_ANYONE: Pick<CommandType, 'targets' | 'timeoutMs' | 'retries'> = {
  targets: ['device', 'everyone'],
  timeoutMs: TIMEOUT_MS,
  retries: 2,
};
const REQUEST: typeof TO_ANYONE = { targets: ['device'], timeoutMs: TIMEOUT_MS, retries: 1 };

export const CATALOGUE: MeshCommand[] = [
  {
    name: 'send_text',
    title: 'Send a text',
    description: 'Writes to one device, or to everyone on a channel.',
    spacing: spacing('text', 2),
    ...TO_ANYONE,
    ...text,
    guards: (params) => guardsOfText(params.text as string),
  },
  {
    name: 'send_position',
    title: 'Send a position',
    description: 'Announces where the sending radio is. To mark some other place, send a waypoint.',
    spacing: spacing('position', 10),
    ...TO_ANYONE,
    ...position,
  },
  {
    name: 'send_waypoint',
    title: 'Send a waypoint',
    description: "Puts a named place on others' maps, changes it or removes it.",
    spacing: spacing('waypoint', 10),
    ...TO_ANYONE,
    ...waypoint,
  },
  {
    name: 'send_data',
    title: 'Send data',
    description: 'Sends bytes on a private port, for firmware or software of your own.',
    ...TO_ANYONE,
    ...privateData,
  },
  {
    name: 'request_position',
    title: 'Ask for its position',
    description: 'The device answers if it has a position and shares it on the channel.',
    spacing: spacing('position', 10),
    ...REQUEST,
    ...emptyRequest(PORT.position),
  },
  {
    name: 'request_telemetry',
    title: 'Ask for readings',
    description: 'Asks for its battery and airtime, or for what its sensors measure.',
    spacing: spacing('telemetry', 10),
    ...REQUEST,
    ...telemetryRequest,
  },
  {
    name: 'request_node_info',
    title: 'Ask who it is',
    description: 'Exchanges names and public keys with the device.',
    ...REQUEST,
    ...emptyRequest(PORT.nodeInfo),
  },
  {
    name: 'traceroute',
    title: 'Trace the route',
    description: 'Finds the relays on the way to the device and back, with the signal of each hop.',
    spacing: spacing('traceroute', 30),
    ...REQUEST,
    timeoutMs: 60 * SECOND,
    ...emptyRequest(PORT.traceroute),
  },
];
