import { hostname } from 'node:os';
import { runningCommanders } from '../../runtime/features/commands/catalogue.js';
import { settingsReader } from '../../runtime/model/schema.js';
import { entityOfNode } from '../../runtime/protocols/meshtastic/address.js';
import { DownlinkSettings } from '../../runtime/protocols/meshtastic/commands/downlink.js';
import { OwnPackets } from '../../runtime/protocols/meshtastic/commands/own-packets.js';
import { MeshtasticDecoder } from '../../runtime/protocols/meshtastic/decoder.js';
import type { NodeRed } from '../shared/node-red.js';
import { registerProtocolNode } from '../shared/protocol-node.js';
import { splitKeys } from './key-list.js';

const readSettings = settingsReader(DownlinkSettings);
const ownPackets = new OwnPackets();

/** Node-RED makes up an id for each user folder. */
function installationOf({ settings }: NodeRed): string {
  const id = settings.available() ? settings.get('instanceId') : undefined;
  return typeof id === 'string' ? id : hostname();
}

export default function register(RED: NodeRed): void {
  registerProtocolNode(RED, {
    type: 'field-meshtastic',
    credentials: {
      channels: { type: 'password' },
      privateKey: { type: 'password' },
      senderKey: { type: 'password' },
    },
    createDecoder: ({ config, credentials, entityOf }) =>
      new MeshtasticDecoder({
        ...readSettings(config),
        channels: splitKeys(credentials.channels),
        privateKeys: splitKeys(credentials.privateKey),
        senderKey: credentials.senderKey,
        installation: installationOf(RED),
        entityOf,
        ownPackets,
        otherDownlinks: () =>
          [...runningCommanders]
            .filter((other) => other instanceof MeshtasticDecoder)
            .map(({ downlink }) => downlink),
        publicKeyOf(node) {
          const key = entityOf(entityOfNode(node))?.attributes?.publicKey;
          return typeof key === 'string' ? Buffer.from(key, 'base64') : undefined;
        },
      }),
  });
}
