import { Type } from '@sinclair/typebox';
import { HttpSource } from '../../runtime/features/sources/http-source.js';
import type { SourceStatus } from '../../runtime/model/api/status.js';
import { type Inbox, INBOXES } from '../../runtime/model/inbox.js';
import { Name } from '../../runtime/model/observation.js';
import { OneOf, settingsReader } from '../../runtime/model/schema.js';
import { MINUTE } from '../../runtime/model/time.js';
import { sites } from '../shared/config-nodes.js';
import { defineNode, keepFor, onClose } from '../shared/define-node.js';
import { trackMessages } from '../shared/follow-log.js';
import type { NodeRed } from '../shared/node-red.js';
import { sendFrames } from '../shared/send-frames.js';
import { linkStatus } from '../shared/status.js';

const readSettings = settingsReader(
  Type.Object({
    name: Type.String({ ...Name, default: '' }),
    inbox: OneOf(Object.keys(INBOXES) as Inbox[]),
    silenceMinutes: Type.Number({ minimum: 0, default: 0 }),
  }),
);

export default function register(RED: NodeRed): void {
  trackMessages(RED);
  defineNode(RED, 'field-http-in', (node, config) => {
    const { name, inbox, silenceMinutes } = readSettings(config);
    const settings = { id: node.id, name: name || inbox, inbox, silentAfterMs: silenceMinutes * MINUTE };
    const site = sites.find(RED, config.site);
    const source = keepFor(node, 'source', [site.key, settings], () => new HttpSource(settings)).resource;
    source.journalTo(site.opening);

    const showStatus = (status: SourceStatus): void =>
      node.status({
        ...linkStatus(RED, status),
        ...(status.state === 'connected' && { text: RED._('listening') }),
      });
    showStatus(source.on('status', showStatus).status);
    onClose(node, () => source.off('status', showStatus));

    sendFrames(RED, node, config, [source]);
  });
}
