import { Type } from '@sinclair/typebox';
import { OneOf, settingsReader } from '../../runtime/model/schema.js';
import { withHashSign } from '../../runtime/protocols/meshcore/channel-keys.js';
import { MeshcoreDecoder } from '../../runtime/protocols/meshcore/decoder.js';
import { COORDINATE_MODES } from '../../runtime/protocols/meshcore/observer/coordinates.js';
import type { NodeRed } from '../shared/node-red.js';
import { registerProtocolNode } from '../shared/protocol-node.js';
import { splitChannels, splitNames } from './lists.js';

const readSettings = settingsReader(
  Type.Object({
    hashtags: Type.String({ default: '' }),
    regions: Type.String({ default: '' }),
    coordinates: OneOf(COORDINATE_MODES, { default: 'topic' }),
  }),
);

export default function register(RED: NodeRed): void {
  registerProtocolNode(RED, {
    type: 'field-meshcore',
    credentials: { channels: { type: 'password' }, passwords: { type: 'password' } },
    createDecoder({ config, credentials, entityOf }) {
      const { hashtags, regions, coordinates } = readSettings(config);
      return new MeshcoreDecoder({
        channels: [...splitChannels(credentials.channels), ...splitNames(hashtags).map(withHashSign)],
        regions: splitNames(regions),
        coordinates,
        passwords: credentials.passwords,
        entityOf,
        nameOf: (entity) => entityOf(entity)?.reportedName,
      });
    },
  });
}
