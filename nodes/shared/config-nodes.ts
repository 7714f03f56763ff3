import type { Site } from '../../runtime/features/site.js';
import type { Broker } from '../../runtime/links/mqtt/broker.js';
import { ConfigNodes, onClose } from './define-node.js';
import type { Node, NodeConfig, NodeRed } from './node-red.js';

export interface SiteOffer {
  /** Equal for two config nodes that share the thing, and across a redeploy that keeps it. */
  key: string;
  opening: Promise<Site>;
}

export const sites = new ConfigNodes<SiteOffer>('site');
export const brokers = new ConfigNodes<{ key: string; broker: Broker }>('broker');

/** Every site that is open, for nodes that use one if there is one. */
export const openSites = new Set<Site>();

/**
 * Calls `use` once the node's site is open, unless the node has closed by then. What `use` returns is called when
 * the node closes. The promise is for input handlers to await.
 */
export function withSite(
  RED: NodeRed,
  node: Node,
  config: NodeConfig,
  use: (site: Site) => ((removed: boolean) => unknown) | void = () => undefined,
): Promise<Site> {
  const { opening } = sites.find(RED, config.site);
  let closed = false;
  let cleanUp: ReturnType<typeof use>;
  opening.then(
    (site) => (cleanUp = closed ? undefined : use(site)),
    () => node.status({ fill: 'red', shape: 'ring', text: RED._('shared.status.noStore') }),
  );
  onClose(node, (removed) => {
    closed = true;
    return cleanUp?.(removed);
  });
  return opening;
}
