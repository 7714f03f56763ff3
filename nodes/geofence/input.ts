import { completeObservation } from '../../runtime/model/draft.js';
import { InputError } from '../../runtime/model/errors.js';
import { EntityId, fixFields, type Position } from '../../runtime/model/observation.js';
import { checker } from '../../runtime/model/schema.js';
import { originOf } from '../shared/follow-log.js';
import type { Msg } from '../shared/node-red.js';

const BARE_FIELDS = ['entity', 'time', ...Object.keys(fixFields)];
const checkEntity = checker(EntityId);

/** A topic that is no entity id, such as `car`, becomes `flow:car`. */
function entityOf(topic: unknown): string {
  if (typeof topic !== 'string' || topic === '') {
    throw new InputError('invalid', 'msg.topic must name the device when msg.payload has no entity');
  }
  const name = topic.replace(/^position\//, '');
  return checkEntity(/^[a-z][a-z0-9-]*:./.test(name) ? name : `flow:${name}`, 'msg.topic');
}

/** Other nodes put much else beside `lat` and `lon`, which is left out. */
function draftOf(payload: unknown): object {
  if (typeof payload === 'object' && payload !== null) {
    if ('kind' in payload && payload.kind === 'position') return payload;
    if (!('kind' in payload) && 'lat' in payload) {
      const fields = Object.entries(payload).filter(([name]) => BARE_FIELDS.includes(name));
      return { ...Object.fromEntries(fields), kind: 'position' };
    }
  }
  throw new InputError('invalid', 'msg.payload must be a position, such as {"lat": 50.45, "lon": 30.52}');
}

/** Undefined for an observation whose sender is unknown, since no state can be kept for it. */
export function readPosition(msg: Msg): { entity: string; position: Position } | undefined {
  const origin = originOf(msg);
  const defaults = {
    key: origin && `${origin.cursor} ${origin.ticket.seq}`,
    time: Number.isSafeInteger(msg.receivedAt) ? (msg.receivedAt as number) : Date.now(),
    source: { protocol: 'flow' },
  };
  const position = completeObservation(draftOf(msg.payload), defaults, 'msg.payload') as Position;
  if (position.entity === undefined && msg.topic === 'position/') return undefined;
  return { entity: position.entity ?? entityOf(msg.topic), position };
}
