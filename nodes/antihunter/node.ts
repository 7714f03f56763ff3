import { AntihunterDecoder } from '../../runtime/protocols/antihunter/decoder.js';
import type { NodeRed } from '../shared/node-red.js';
import { registerProtocolNode } from '../shared/protocol-node.js';

export default function register(RED: NodeRed): void {
  registerProtocolNode(RED, { type: 'field-antihunter', createDecoder: () => new AntihunterDecoder() });
}
