import { onlyPage, Page } from '../../model/api/page.js';
import { BatchReceipt, NewScannerKey, ScannerKey, Tag, TagSettings } from '../../model/api/presence.js';
import { InputError } from '../../model/errors.js';
import { Shape } from '../../model/schema.js';
import { MAX_BATCH_BYTES } from '../../protocols/presence/batch.js';
import { refuseScript } from '../accounts/token-routes.js';
import { documentRoutes } from '../document-routes.js';
import { notFound, type Route, route } from '../route.js';
import type { Site } from '../site.js';
import { receiveBatch } from './receive.js';

const keyRoutes = ({ tokens }: Site): Route[] => [
  route(
    {
      method: 'get',
      path: '/presence/keys',
      summary: "List the scanners' keys",
      role: 'admin',
      reply: Page(ScannerKey),
    },
    () => onlyPage(tokens.holders('scanner').map(({ subject, createdAt }) => ({ name: subject, createdAt }))),
  ),
  route(
    {
      method: 'post',
      path: '/presence/keys',
      summary: 'Make a key with which a scanner may send batches',
      role: 'admin',
      body: Shape({ name: ScannerKey.properties.name }),
      reply: NewScannerKey,
      status: 201,
    },
    async ({ body: { name }, user }) => {
      refuseScript(user);
      if (tokens.holders('scanner').some(({ subject }) => subject === name))
        throw new InputError('conflict', `There is a key named ${name}; revoke it first`);
      return { name, key: await tokens.issue('scanner', name) };
    },
  ),
  route(
    { method: 'delete', path: '/presence/keys/{name}', summary: "Revoke a scanner's key", role: 'admin' },
    async ({ params: { name } }) => {
      if (!(await tokens.revoke('scanner', name))) notFound(`key ${name}`);
    },
  ),
];

export const presenceIngestRoutes = (site: Site): Route[] => [
  route(
    {
      method: 'post',
      path: '/presence/batches',
      summary: "Take in a scanner's batch, which is JSON",
      unaudited: true,
      role: 'operator',
      scope: 'scanner',
      upload: MAX_BATCH_BYTES,
      reply: BatchReceipt,
    },
    ({ file }) => receiveBatch(site, file),
  ),
  ...keyRoutes(site),
  ...documentRoutes({
    noun: 'tag',
    documents: site.presence.tags,
    settings: TagSettings,
    reply: Tag,
    editor: 'operator',
  }).map((each) => ({ ...each, path: `/presence${each.path}` })),
];
