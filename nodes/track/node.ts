import { Type } from '@sinclair/typebox';
import type { Tracker } from '../../runtime/features/tracking/live/tracker.js';
import { parseEntityFilter } from '../../runtime/model/entity-filter.js';
import { topicOf } from '../../runtime/model/observation.js';
import { OneOf, settingsReader } from '../../runtime/model/schema.js';
import { METHODS } from '../../runtime/model/tracking.js';
import { withSite } from '../shared/config-nodes.js';
import { asError, defineNode } from '../shared/define-node.js';
import type { Msg, NodeRed, Status } from '../shared/node-red.js';
import { throttledStatus } from '../shared/status.js';
import { controlRun, readSighting } from './input.js';

const readSettings = settingsReader(
  Type.Object({ method: OneOf(METHODS, { default: 'filter' }), entities: Type.String({ default: '' }) }),
);

export default function register(RED: NodeRed): void {
  defineNode(RED, 'field-track', (node, config) => {
    const { method, entities } = readSettings(config);
    let tracker: Tracker | undefined;
    let sent = 0;
    let failing = false;

    const showStatus = throttledStatus(node, (): Status => {
      if (failing) return { fill: 'red', shape: 'ring', text: RED._('status.failing') };
      if (tracker?.isIdle) return { fill: 'grey', shape: 'ring', text: RED._('status.idle') };
      if (sent === 0) return { fill: 'green', shape: 'ring', text: RED._('status.waiting') };
      return { fill: 'green', shape: 'dot', text: RED._('status.sent', { count: sent }) };
    });

    const opening = withSite(RED, node, config, ({ tracking }) => {
      const started = (tracker = tracking.startTracker({
        nodeId: node.id,
        method,
        always: parseEntityFilter(entities),
        send(payload) {
          sent++;
          failing = false;
          showStatus();
          node.send({ topic: topicOf(payload), payload });
        },
        onFailure(message) {
          failing = true;
          showStatus();
          node.warn(message);
        },
      }));
      tracking.runs.on('change', showStatus);
      showStatus();
      return () => {
        tracking.runs.off('change', showStatus);
        return tracking.stopTracker(started);
      };
    });

    function handle(msg: Msg, running: Tracker): Promise<unknown> | undefined {
      if (msg.action !== undefined) return opening.then(({ tracking }) => controlRun(tracking.runs, msg));
      const sighting = readSighting(msg, (entity) => running.tracks(entity));
      return sighting && running.observe(sighting);
    }

    // A sighting is done only once its estimate has been sent, so a crash before that has it sent again.
    node.on('input', (msg, _send, done) => {
      const fail = (error: unknown): void => done(asError(error));
      try {
        const work = tracker ? handle(msg, tracker) : opening.then(() => tracker && handle(msg, tracker));
        if (work) work.then(() => done(), fail);
        else done();
      } catch (error) {
        fail(error);
      }
    });
  });
}
