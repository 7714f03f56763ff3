import { Type } from '@sinclair/typebox';
import { readBoundary } from '../../runtime/features/mesh/boundary.js';
import type { Mesh } from '../../runtime/features/mesh/mesh.js';
import { isAboutMesh } from '../../runtime/features/mesh/roster.js';
import { completeObservation } from '../../runtime/model/draft.js';
import { InputError, messageOf } from '../../runtime/model/errors.js';
import { KINDS, type Observation, topicOf } from '../../runtime/model/observation.js';
import { settingsReader } from '../../runtime/model/schema.js';
import { MINUTE, SECOND } from '../../runtime/model/time.js';
import { Task } from '../../runtime/support/task.js';
import { withSite } from '../shared/config-nodes.js';
import { defineNode, onInput } from '../shared/define-node.js';
import type { Msg, NodeRed, Status } from '../shared/node-red.js';
import { throttledStatus } from '../shared/status.js';

const CHECK_SPLITS_EVERY_MS = 10 * SECOND;

const readSettings = settingsReader(
  Type.Object({
    maxHopKm: Type.Number({ exclusiveMinimum: 0, maximum: 2000, default: 100 }),
    infrastructureOnly: Type.Boolean({ default: false }),
  }),
);

/** Undefined for what has nothing to do with a mesh, which is not even checked. */
function readObservation({ payload, receivedAt }: Msg): Observation | undefined {
  const draft = (payload ?? {}) as Observation;
  if (!KINDS.includes(draft.kind))
    throw new InputError('invalid', 'msg.payload must be an observation, as the watch node sends them');
  if (!isAboutMesh(draft)) return undefined;
  const time = Number.isSafeInteger(receivedAt) ? (receivedAt as number) : Date.now();
  return completeObservation(payload, { time, source: { protocol: 'flow' } }, 'msg.payload');
}

function statusOf(RED: NodeRed, mesh?: Mesh): Status {
  if (mesh?.splits.standing) return { fill: 'yellow', shape: 'dot', text: RED._('status.split') };
  if (!mesh?.tally.routes) return { fill: 'green', shape: 'ring', text: RED._('status.waiting') };
  const { routes: count, hops } = mesh.tally;
  const percent = Math.floor((100 * hops.sure) / (hops.sure + hops.guess + hops.unknown));
  const text = RED._(Number.isNaN(percent) ? 'status.routes' : 'status.resolved', { count, percent });
  return { fill: 'green', shape: 'dot', text };
}

export default function register(RED: NodeRed): void {
  defineNode(RED, 'field-routes', (node, config) => {
    const { maxHopKm, infrastructureOnly } = readSettings(config);
    const boundary = config.boundary ? readBoundary(config.boundary, 'setting.boundary') : undefined;

    let running: Mesh | undefined;
    const showStatus = throttledStatus(node, () => statusOf(RED, running));
    const opening = withSite(RED, node, config, ({ mesh }) => {
      running = mesh;
      const detach = mesh.attach(node.id, { maxHopM: maxHopKm * 1000, infrastructureOnly, boundary });
      let started = false;
      const splits = new Task(
        async () => {
          // What is sent before the flows have started is lost.
          if (started)
            await mesh.splits.check((payload) => node.send([null, { topic: topicOf(payload), payload }]));
          started = true;
          showStatus();
          return CHECK_SPLITS_EVERY_MS;
        },
        (error) => {
          node.warn(`Cannot watch for splits: ${messageOf(error)}`);
          return MINUTE;
        },
      );
      splits.start();
      return () => {
        running = undefined;
        detach();
        return splits.stop();
      };
    });

    onInput(node, async (msg, send) => {
      const observation = readObservation(msg);
      if (!observation) return;
      if (!running) await opening;
      for (const route of running?.observe(observation, msg.replay === true) ?? []) {
        // A copy, since a flow may change it.
        send([{ ...msg, topic: `route/${route.namespace}`, payload: structuredClone(route) }, null]);
        showStatus();
      }
    });
  });
}
