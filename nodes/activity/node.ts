import { Activity } from '../../runtime/features/entities/activity.js';
import { topicOf } from '../../runtime/model/observation.js';
import { withSite } from '../shared/config-nodes.js';
import { defineNode } from '../shared/define-node.js';
import type { NodeRed } from '../shared/node-red.js';
import { throttledStatus } from '../shared/status.js';

export default function register(RED: NodeRed): void {
  defineNode(RED, 'field-activity', (node, config) => {
    let sent = 0;
    const showStatus = throttledStatus(node, () => ({
      fill: 'green',
      shape: 'dot',
      text: RED._('status.sent', { sent }),
    }));
    void withSite(RED, node, config, (site) => {
      const activity = new Activity(site, (payload) => {
        sent++;
        showStatus();
        node.send({ topic: topicOf(payload), payload });
      });
      activity.start();
      showStatus();
      return () => activity.stop();
    });
  });
}
