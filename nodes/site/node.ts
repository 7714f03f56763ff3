import { resolve } from 'node:path';
import { Type } from '@sinclair/typebox';
import { readSiteSettings } from '../../runtime/features/site-settings.js';
import { messageOf } from '../../runtime/model/errors.js';
import { settingsReader } from '../../runtime/model/schema.js';
import { openSites, type SiteOffer, sites } from '../shared/config-nodes.js';
import { defineNode, keepFor, onClose } from '../shared/define-node.js';
import type { Node, NodeConfig, NodeRed } from '../shared/node-red.js';
import { ServedSite } from './served-site.js';

const readPlace = settingsReader(
  Type.Object({
    folder: Type.String({ default: '' }),
    path: Type.String({ pattern: '^(/[\\w.-]+)+$', default: '/fieldstation' }),
  }),
);

/** The bundled runtime opens its site before any flow runs, since the editor's sign-in needs it. */
function siteFor(RED: NodeRed, node: Node, config: NodeConfig): SiteOffer {
  const place = readPlace(config);
  const hosted = RED.settings.fieldstation?.site;
  const folder = resolve(
    RED.settings.userDir ?? '.',
    place.folder || hosted?.options.folder || 'fieldstation',
  );
  if (folder === hosted?.options.folder) return { key: folder, opening: Promise.resolve(hosted) };

  const { resource, key, discard } = keepFor(node, 'site', folder, () => new ServedSite(RED, folder));
  // The next deploy tries again.
  resource.opening.catch(discard);
  return { key, opening: resource.serve(place.path, node.credentials?.adminPassword) };
}

export default function register(RED: NodeRed): void {
  defineNode(
    RED,
    'field-site',
    (node, config) => {
      const settings = readSiteSettings(config);
      const offer = siteFor(RED, node, config);
      sites.offer(node, offer);
      const configured = offer.opening.then(
        (site) => {
          site.configure(settings);
          openSites.add(site);
          return site;
        },
        (error: unknown) => node.error(messageOf(error)),
      );
      onClose(node, async () => {
        const site = await configured;
        if (site) openSites.delete(site);
      });
    },
    { adminPassword: { type: 'password' } },
  );
}
