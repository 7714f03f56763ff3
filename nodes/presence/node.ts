import { PresenceDecoder, type PresenceContext } from '../../runtime/protocols/presence/decoder.js';
import { readBatch } from '../../runtime/protocols/presence/batch.js';
import { batchIn } from '../../runtime/protocols/presence/scrub.js';
import { standaloneContext } from '../../runtime/protocols/presence/standalone.js';
import { openSites } from '../shared/config-nodes.js';
import type { NodeRed } from '../shared/node-red.js';
import { registerProtocolNode } from '../shared/protocol-node.js';

const standalone = standaloneContext();

/** A frame from a journal was scrubbed on its way there. Any other is scrubbed here, by a site if there is one. */
const context: PresenceContext = {
  read(payload) {
    const privacies = [...openSites].map(({ presence }) => presence.privacy);
    const scrubbed = privacies.map((privacy) => privacy.unseal(payload)).find(Boolean);
    if (scrubbed) return batchIn(scrubbed);
    return privacies[0] ? readBatch(payload, privacies[0].identities()) : standalone.read(payload);
  },
  scannerTimeZone: () => [...openSites][0]?.presence.settings.scannerTimeZone ?? standalone.scannerTimeZone(),
};

export default function register(RED: NodeRed): void {
  registerProtocolNode(RED, {
    type: 'field-presence',
    confidential: true,
    createDecoder: () => new PresenceDecoder(context),
  });
}
