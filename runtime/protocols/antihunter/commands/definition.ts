import type { Static, TObject, TProperties } from '@sinclair/typebox';
import type { CommandType } from '../../../model/commander.js';
import { Shape } from '../../../model/schema.js';
import { SECOND } from '../../../model/time.js';
import { channel, confirm, namedChannel } from './fields.js';

/** The line that answers a command: its kind, and where several share that, its name and setting. */
export interface Reply {
  kind: string;
  name?: string;
  setting?: string;
  /** Where commands share an acknowledgement, the words of success that are this one's. */
  statuses?: string[];
}

/** One that is false or absent is left out. */
type Field = string | number | false | undefined;

export interface DetectorCommand extends Omit<CommandType, 'check'> {
  /** What follows its name, but for the credential. Throws `InputError` for what the schema cannot say. */
  fields?(params: Static<TObject>): Field[];
  reply: Reply;
  /** `optional`: a detector that has no key asks for none. */
  credential?: 'required' | 'optional';
}

type Definition<Properties extends TProperties> = Pick<
  DetectorCommand,
  'name' | 'title' | 'description' | 'reply'
> &
  Partial<Omit<DetectorCommand, 'params' | 'fields'>> & {
    params?: Properties;
    fields?(params: Static<TObject<Properties>>): Field[];
  };

/** A detector sends what it has queued every 3 s, and the mesh takes its time in both directions. */
const TIMEOUT_MS = 30 * SECOND;
const DESTRUCTIVE: Partial<CommandType> = { role: 'admin', targets: ['device'], maxQueuedMs: 60 * SECOND };

export function define<Properties extends TProperties>(definition: Definition<Properties>): DetectorCommand {
  const { params, destructive } = definition;
  return {
    targets: ['device', 'everyone'],
    timeoutMs: TIMEOUT_MS,
    ...definition,
    ...(destructive && DESTRUCTIVE),
    params: Shape({ ...params, channel, ...(destructive && { channel: namedChannel, confirm }) }),
  };
}

export const ack = (name: string, ...statuses: string[]): Reply => ({
  kind: 'ack',
  name,
  ...(statuses.length > 0 && { statuses }),
});
