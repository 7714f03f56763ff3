import { Optional, Type } from '@sinclair/typebox';
import type { Runs } from '../../runtime/features/tracking/runs.js';
import { completeObservation } from '../../runtime/model/draft.js';
import { parseEntityFilter } from '../../runtime/model/entity-filter.js';
import { InputError } from '../../runtime/model/errors.js';
import { digest } from '../../runtime/model/fact-ids.js';
import { KINDS, Name, type Observation } from '../../runtime/model/observation.js';
import { checker, OneOf, Shape } from '../../runtime/model/schema.js';
import { TrackingRequest } from '../../runtime/model/tracking.js';
import type { Msg } from '../shared/node-red.js';

const checkAction = checker(OneOf(['start', 'stop']));
const checkRequest = checker(Shape({ ...Type.Partial(TrackingRequest).properties, id: Optional(Name) }));

/** Undefined for another kind of observation, and for a device that is not `wanted`, which is not even checked. */
export function readSighting(msg: Msg, wanted: (entity: string) => boolean): Observation | undefined {
  const { kind, entity } = (msg.payload ?? {}) as Partial<Observation>;
  if (!kind || !KINDS.includes(kind)) {
    throw new InputError(
      'invalid',
      'msg.payload must be a sighting, such as {"kind": "sighting", "entity": "tag:7", "receiver": "scanner:hall", "rssi": -70}',
    );
  }
  if (kind !== 'sighting' || (typeof entity === 'string' && !wanted(entity))) return undefined;
  const time = Number.isSafeInteger(msg.receivedAt) ? (msg.receivedAt as number) : Date.now();
  return completeObservation(msg.payload, { time, source: { protocol: 'flow' } }, 'msg.payload');
}

/** Targets may be typed as in a form, either as the whole payload or as its `targets`. */
function withFilter(payload: unknown): unknown {
  if (typeof payload === 'string') return { targets: parseEntityFilter(payload) };
  const { targets } = (payload ?? {}) as { targets?: unknown };
  return typeof targets === 'string'
    ? { ...(payload as object), targets: parseEntityFilter(targets) }
    : payload;
}

/** A run is known by its targets unless it is given an id, so starting it again renews it. */
export async function controlRun(runs: Runs, msg: Msg): Promise<void> {
  const action = checkAction(msg.action, 'msg.action');
  const { targets = {}, forS, id } = structuredClone(checkRequest(withFilter(msg.payload), 'msg.payload'));
  const lists = [targets.entities, targets.tags, targets.namespaces].map((list = []) => [...list].sort());
  if (id === undefined && lists.flat().length === 0) {
    throw new InputError('invalid', 'msg.payload must name devices, tags or networks, such as "#cattle"');
  }
  const runId = id || `flow-${digest(JSON.stringify(lists))}`;
  if (action === 'start') await runs.start({ targets, forS }, undefined, runId);
  else await runs.stop(runId);
}
