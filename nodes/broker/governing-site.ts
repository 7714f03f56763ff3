import type { Site } from '../../runtime/features/site.js';
import { sites } from '../shared/config-nodes.js';
import type { NodeRed } from '../shared/node-red.js';

/** The site whose accounts and firewall a broker obeys: the gateway's own, or else the first in the flows that opens. */
export async function governingSite(RED: NodeRed): Promise<Site | undefined> {
  const hosted = RED.settings.fieldstation?.site;
  if (hosted) return hosted;
  const ids: string[] = [];
  RED.nodes.eachNode(({ id, type }) => void (type === 'field-site' && ids.push(id)));
  for (const id of ids) {
    try {
      return await sites.find(RED, id).opening;
    } catch {
      // It is disabled, or its own node says what is wrong with it.
    }
  }
  return undefined;
}
