import { Type } from '@sinclair/typebox';
import { matchesFilter, parseEntityFilter, splitList } from '../../runtime/model/entity-filter.js';
import { KINDS, topicOf } from '../../runtime/model/observation.js';
import { isPasserBy, PASSERS_BY } from '../../runtime/model/presence.js';
import { checker, OneOf, settingsReader } from '../../runtime/model/schema.js';
import { forgetCursor } from '../../runtime/store/cursors.js';
import { fromRow, type ObservationRow } from '../../runtime/store/observation-rows.js';
import { withSite } from '../shared/config-nodes.js';
import { defineNode } from '../shared/define-node.js';
import { followLog, trackMessages } from '../shared/follow-log.js';
import type { NodeRed } from '../shared/node-red.js';
import { throttledStatus } from '../shared/status.js';

const readSettings = settingsReader(
  Type.Object({ kinds: Type.String({ default: '' }), entities: Type.String({ default: '' }) }),
);
const checkKinds = checker(Type.Array(OneOf(KINDS)));

export default function register(RED: NodeRed): void {
  trackMessages(RED);
  defineNode(RED, 'field-watch', (node, config) => {
    const settings = readSettings(config);
    const kinds = checkKinds(splitList(settings.kinds), 'setting.kinds');
    const filter = parseEntityFilter(settings.entities);
    // They come by the thousand and are no devices, so only a node that names them gets them.
    const wantsPassersBy = filter.namespaces?.includes(PASSERS_BY) || filter.entities?.some(isPasserBy);
    const name = `observations/${node.id}`;

    let sent = 0;
    const showStatus = throttledStatus(node, () => ({
      fill: 'green',
      shape: 'dot',
      text: RED._('status.sent', { sent }),
    }));
    void withSite(RED, node, config, showStatus);

    followLog<ObservationRow>(RED, node, config, {
      name,
      // Most of what is watched ends in no store, so the flow is done with it as soon as no node holds it.
      patienceMs: 0,
      logOf: ({ store }) => store.observations,
      accepts: ({ kind, entity }, { store }) =>
        (kinds.length === 0 || kinds.includes(kind)) &&
        (wantsPassersBy || !isPasserBy(entity ?? undefined)) &&
        matchesFilter(filter, entity ?? undefined, store.entities.tagsOf),
      deliver: (row, stamp) => {
        const payload = fromRow(row);
        sent++;
        showStatus();
        node.send({ topic: topicOf(payload), payload, ...stamp });
      },
      onRemoved: ({ store }) => forgetCursor(store.writer, name),
    });
  });
}
