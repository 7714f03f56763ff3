import { MeshcoreDecoder } from '../../runtime/protocols/meshcore/decoder.js';
import type { NodeRed } from '../shared/node-red.js';
import { registerProtocolNode } from '../shared/protocol-node.js';

export default function register(RED: NodeRed): void {
  registerProtocolNode(RED, {
    type: 'field-meshcore',
    credentials: { passwords: { type: 'password' } },
    createDecoder: ({ credentials, entityOf }) =>
      new MeshcoreDecoder({
        passwords: credentials.passwords,
        nameOf: (entity) => entityOf(entity)?.reportedName,
      }),
  });
}
