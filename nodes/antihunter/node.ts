import { runningCommanders } from '../../runtime/features/commands/catalogue.js';
import type { Commander } from '../../runtime/model/commander.js';
import { AntihunterDecoder } from '../../runtime/protocols/antihunter/decoder.js';
import type { NodeRed } from '../shared/node-red.js';
import { registerProtocolNode } from '../shared/protocol-node.js';

const meshCommanders = (): Commander[] =>
  [...runningCommanders].filter(({ commands }) => commands.protocol === 'meshtastic');

export default function register(RED: NodeRed): void {
  registerProtocolNode(RED, {
    type: 'field-antihunter',
    createDecoder: () => new AntihunterDecoder({ meshCommanders }),
  });
}
