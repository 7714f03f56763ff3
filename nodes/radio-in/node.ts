import { Type } from '@sinclair/typebox';
import { RadioSource } from '../../runtime/features/sources/radio-source.js';
import { settingsReader } from '../../runtime/model/schema.js';
import { sites } from '../shared/config-nodes.js';
import { defineNode, keepFor, onClose } from '../shared/define-node.js';
import { trackMessages } from '../shared/follow-log.js';
import type { NodeRed } from '../shared/node-red.js';
import { ProtocolChoice, radios, radiosStatus, speaking } from '../shared/radios.js';
import { sendFrames } from '../shared/send-frames.js';

const readSettings = settingsReader(Type.Object({ protocol: ProtocolChoice }));

export default function register(RED: NodeRed): void {
  trackMessages(RED);
  defineNode(RED, 'field-radio-in', (node, config) => {
    const { protocol } = readSettings(config);
    const [site, offer] = [sites.find(RED, config.site), radios.find(RED, config.radio)];
    const sources = speaking(protocol, offer).map(
      (radio) => keepFor(node, 'source', [site.key, radio.settings], () => new RadioSource(radio)).resource,
    );

    const showStatus = (): void => node.status(radiosStatus(RED, sources));
    for (const source of sources) {
      source.silentAfterMs = offer.silentAfterMs;
      source.on('status', showStatus).journalTo(site.opening, node.id);
      onClose(node, () => source.off('status', showStatus));
    }
    showStatus();
    if (sources.length > 0) sendFrames(RED, node, config, sources);
  });
}
