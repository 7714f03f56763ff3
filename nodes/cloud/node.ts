import { Type } from '@sinclair/typebox';
import { cloudUrlOf } from '../../runtime/bridges/cloud/address.js';
import type { CloudLink, LinkOptions } from '../../runtime/bridges/cloud/cloud-link.js';
import type { Site } from '../../runtime/features/site.js';
import { CloudPermissions } from '../../runtime/model/api/cloud.js';
import { InputError, messageOf } from '../../runtime/model/errors.js';
import { settingsReader } from '../../runtime/model/schema.js';
import type { Resource } from '../../runtime/support/kept.js';
import { sites } from '../shared/config-nodes.js';
import { defineNode, keepFor, onClose, onInput } from '../shared/define-node.js';
import { replayKeyOf } from '../shared/follow-log.js';
import type { Node, NodeConfig, NodeRed, Status } from '../shared/node-red.js';
import { linkStatus, throttledStatus } from '../shared/status.js';

const readSettings = settingsReader(
  Type.Object({ address: Type.String({ default: '' }), caFile: Type.String({ default: '' }) }),
);
const readPermissions = settingsReader(CloudPermissions);

/** By their key. */
const linkedSites = new Set<string>();

/** The link's code is loaded only on a site that has a cloud. */
class KeptLink implements Resource {
  readonly opening: Promise<CloudLink>;

  constructor(site: Promise<Site>, options: LinkOptions) {
    this.opening = Promise.all([site, import('../../runtime/bridges/cloud/cloud-link.js')]).then(
      async ([opened, { CloudLink }]) => {
        const link = new CloudLink(opened, options);
        await link.load();
        return link;
      },
    );
  }

  async start(): Promise<void> {
    (await this.opening).start();
  }

  async stop(): Promise<void> {
    await (await this.opening).stop();
  }
}

function statusOf(RED: NodeRed, { state, detail, waiting: count }: CloudLink['status']): Status {
  if (state === 'unclaimed' || state === 'off')
    return { fill: 'blue', shape: 'ring', text: RED._('status.unclaimed') };
  const shown = linkStatus(RED, { state, detail });
  return count > 0 ? { ...shown, text: `${RED._('status.waiting', { count })}: ${shown.text}` } : shown;
}

function setUp(RED: NodeRed, node: Node, config: NodeConfig): void {
  const { address, caFile } = readSettings(config);
  const permissions = readPermissions(config);
  const site = sites.find(RED, config.site);
  const given = address.trim() || RED.settings.fieldstation?.cloud;
  if (!given) {
    node.status({ fill: 'grey', shape: 'ring', text: RED._('status.off') });
    return node.on('input', (_msg, _send, done) => done());
  }

  const options = { url: cloudUrlOf(given, 'The address'), caFile };
  if (linkedSites.has(site.key))
    throw new InputError('conflict', 'A site has one cloud node. Wire everything to that one');
  linkedSites.add(site.key);
  onClose(node, () => linkedSites.delete(site.key));

  const { resource, discard } = keepFor(
    node,
    'cloud',
    [site.key, options],
    () => new KeptLink(site.opening, options),
  );
  const following = resource.opening.then(
    (link) => {
      const showStatus = throttledStatus(node, () => statusOf(RED, link.status));
      link.configure(permissions);
      link.on('change', showStatus);
      showStatus();
      return () => link.off('change', showStatus);
    },
    (error: unknown) => {
      // The next deploy tries again.
      discard();
      node.error(messageOf(error));
      node.status({ fill: 'red', shape: 'ring', text: RED._('shared.status.noStore') });
    },
  );
  onClose(node, async () => (await following)?.());
  onInput(node, async (msg) => (await resource.opening).report(msg.payload, replayKeyOf(msg)));
}

export default function register(RED: NodeRed): void {
  defineNode(RED, 'field-cloud', (node, config) => setUp(RED, node, config));
}
