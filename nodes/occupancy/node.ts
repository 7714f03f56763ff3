import { Type } from '@sinclair/typebox';
import { OccupancyMeter } from '../../runtime/features/presence/occupancy.js';
import { parseEntityFilter } from '../../runtime/model/entity-filter.js';
import { messageOf } from '../../runtime/model/errors.js';
import { topicOf } from '../../runtime/model/observation.js';
import { settingsReader } from '../../runtime/model/schema.js';
import { MINUTE, SECOND } from '../../runtime/model/time.js';
import { Task } from '../../runtime/support/task.js';
import { withSite } from '../shared/config-nodes.js';
import { defineNode } from '../shared/define-node.js';
import type { NodeRed } from '../shared/node-red.js';

const readSettings = settingsReader(
  Type.Object({
    scanners: Type.String({ default: '' }),
    room: Type.String({ maxLength: 80, default: '' }),
    windowS: Type.Number({ exclusiveMinimum: 0, maximum: 3600, default: 300 }),
    floorDbm: Type.Integer({ minimum: -127, maximum: -1, default: -127 }),
    quietIsEmpty: Type.Boolean({ default: false }),
  }),
);

export default function register(RED: NodeRed): void {
  defineNode(RED, 'field-occupancy', (node, config) => {
    const { scanners, room, windowS, ...rest } = readSettings(config);
    void withSite(RED, node, config, (site) => {
      const meter = new OccupancyMeter(site, {
        ...rest,
        scanners: parseEntityFilter(scanners),
        room: room.trim() ? `room:${room.trim()}` : undefined,
        windowMs: windowS * SECOND,
      });
      node.status({ fill: 'grey', shape: 'ring', text: RED._('status.waiting') });
      const task = new Task(
        async () => {
          for (const payload of await meter.measure(Date.now())) {
            node.send({ topic: topicOf(payload), payload });
            const people = payload.kind === 'reading' ? payload.values.people : null;
            const name = site.store.entities.get(payload.entity!)?.name ?? room;
            const text = RED._(people === null ? 'status.unknown' : 'status.people', { name, people });
            node.status({ fill: people === null ? 'yellow' : 'green', shape: 'dot', text });
          }
          return SECOND;
        },
        (error) => {
          node.warn(`Cannot count: ${messageOf(error)}`);
          node.status({ fill: 'red', shape: 'ring', text: RED._('status.failing') });
          return MINUTE;
        },
      );
      meter.start();
      task.start();
      return () => {
        meter.stop();
        return task.stop();
      };
    });
  });
}
