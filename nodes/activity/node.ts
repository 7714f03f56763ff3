import { activityCursorOf, type ActivityEntry } from '../../runtime/features/entities/activity-log.js';
import { topicOf } from '../../runtime/model/observation.js';
import { forgetCursor } from '../../runtime/store/cursors.js';
import { withSite } from '../shared/config-nodes.js';
import { defineNode } from '../shared/define-node.js';
import { followLog, trackMessages } from '../shared/follow-log.js';
import type { NodeRed } from '../shared/node-red.js';
import { throttledStatus } from '../shared/status.js';

export default function register(RED: NodeRed): void {
  trackMessages(RED);
  defineNode(RED, 'field-activity', (node, config) => {
    const name = activityCursorOf(node.id);
    let sent = 0;
    const showStatus = throttledStatus(node, () => ({
      fill: 'green',
      shape: 'dot',
      text: RED._('status.sent', { sent }),
    }));
    void withSite(RED, node, config, ({ activity }) => {
      activity.start();
      showStatus();
    });

    followLog<ActivityEntry>(RED, node, config, {
      name,
      patienceMs: 0,
      logOf: ({ activity }) => activity.log,
      accepts: () => true,
      deliver: ({ event }, stamp) => {
        sent++;
        showStatus();
        node.send({ topic: topicOf(event), payload: structuredClone(event), ...stamp });
      },
      onRemoved: ({ store }) => forgetCursor(store.writer, name),
    });
  });
}
