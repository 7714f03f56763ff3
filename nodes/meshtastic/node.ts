import { entityOfNode } from '../../runtime/protocols/meshtastic/address.js';
import { MeshtasticDecoder } from '../../runtime/protocols/meshtastic/decoder.js';
import type { NodeRed } from '../shared/node-red.js';
import { registerProtocolNode } from '../shared/protocol-node.js';
import { splitKeys } from './key-list.js';

export default function register(RED: NodeRed): void {
  registerProtocolNode(RED, {
    type: 'field-meshtastic',
    credentials: { channels: { type: 'password' }, privateKey: { type: 'password' } },
    createDecoder: ({ credentials, entityOf }) =>
      new MeshtasticDecoder({
        channels: splitKeys(credentials.channels),
        privateKeys: splitKeys(credentials.privateKey),
        publicKeyOf(node) {
          const key = entityOf(entityOfNode(node))?.attributes?.publicKey;
          return typeof key === 'string' ? Buffer.from(key, 'base64') : undefined;
        },
      }),
  });
}
