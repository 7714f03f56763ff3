import { Type } from '@sinclair/typebox';
import { checkFence } from '../../runtime/features/geofences/check-fence.js';
import { MAX_FENCES } from '../../runtime/features/geofences/geofences.js';
import { GeofenceMonitor } from '../../runtime/features/geofences/monitor.js';
import { storageInContext, storageInStore } from '../../runtime/features/geofences/state-storage.js';
import { messageOf } from '../../runtime/model/errors.js';
import { Geofence } from '../../runtime/model/geofence.js';
import { topicOf } from '../../runtime/model/observation.js';
import { checker } from '../../runtime/model/schema.js';
import { withSite } from '../shared/config-nodes.js';
import { defineNode, onClose, onInput } from '../shared/define-node.js';
import type { NodeRed, Status } from '../shared/node-red.js';
import { sendObservations } from '../shared/send-observations.js';
import { throttledStatus } from '../shared/status.js';
import { readPosition } from './input.js';

const checkFences = checker(Type.Array(Geofence, { maxItems: MAX_FENCES }));

function statusOf(RED: NodeRed, monitor?: GeofenceMonitor): Status {
  const count = monitor?.fenceCount ?? 0;
  const inside = new Set(monitor?.occupants().map(({ entity }) => entity)).size;
  return inside > 0
    ? { fill: 'blue', shape: 'dot', text: RED._('status.inside', { count, inside }) }
    : { fill: count > 0 ? 'green' : 'grey', shape: 'dot', text: RED._('status.fences', { count }) };
}

export default function register(RED: NodeRed): void {
  // What is sent before the flows have started is lost. The nodes of one deploy share a listener.
  let starting: Promise<void> | undefined;
  const flowsStarted = (): Promise<void> =>
    (starting ??= new Promise((resolve) =>
      RED.events.once('flows:started', () => resolve((starting = undefined))),
    ));

  defineNode(RED, 'field-geofence', (node, config) => {
    // A copy, since the check fills in defaults and Node-RED compares the settings at the next deploy.
    const fences = checkFences(structuredClone(config.fences) || [], 'setting.fences');
    fences.forEach(checkFence);
    const opening = config.site ? withSite(RED, node, config) : undefined;

    let monitor: GeofenceMonitor | undefined;
    let closed = false;
    const showStatus = throttledStatus(node, () => statusOf(RED, monitor));
    const ready = Promise.all([opening, flowsStarted()]).then(async ([site]) => {
      if (closed) return;
      monitor = new GeofenceMonitor({
        site,
        fences,
        storage: site ? storageInStore(site.store, node.id) : storageInContext(node.context()),
        send: (payload, replay) => node.send({ topic: topicOf(payload), payload, ...(replay && { replay }) }),
        onChange: showStatus,
        onSaveFailure: (error) =>
          node.warn(`Cannot save its state, and will keep trying: ${messageOf(error)}`),
      });
      await monitor.start();
    });
    const settled = ready.catch((error: unknown) => {
      node.error(`Cannot load its state: ${messageOf(error)}`);
      node.status({ fill: 'red', shape: 'ring', text: RED._('shared.status.noStore') });
    });

    onInput(node, async (msg, send) => {
      const input = readPosition(msg);
      await ready;
      if (!input || closed) return;
      await monitor?.observe(input.entity, input.position, (event) => sendObservations(send, msg, [event]));
    });
    onClose(node, async (removed) => {
      closed = true;
      if (!monitor) return;
      await settled;
      await monitor.stop(removed);
    });
  });
}
