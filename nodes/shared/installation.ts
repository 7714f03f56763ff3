import { hostname } from 'node:os';
import { digest } from '../../runtime/model/fact-ids.js';
import type { Node, NodeRed } from './node-red.js';

/** A lasting name for this node among other gateways. Its own id will not do: shipped flows have the same everywhere. */
export function worldwideId(RED: NodeRed, node: Node): string {
  const installation = (RED.settings.available() && RED.settings.get('instanceId')) || hostname();
  return `fieldstation-${digest(`${installation as string} ${node.id}`)
    .replace(/\W|_/g, '')
    .slice(0, 10)}`;
}
