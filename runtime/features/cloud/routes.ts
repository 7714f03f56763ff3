import { ClaimCode, CloudStatus } from '../../model/api/cloud.js';
import { Member } from '../../model/api/members.js';
import { onlyPage, Page } from '../../model/api/page.js';
import { InputError } from '../../model/errors.js';
import { type Route, route } from '../route.js';
import type { Site } from '../site.js';

export const cloudRoutes = ({ cloud, members }: Site): Route[] => [
  route(
    {
      method: 'get',
      path: '/cloud/status',
      summary: 'Tell how the link to the cloud is doing',
      role: 'viewer',
      reply: CloudStatus,
    },
    () => cloud.status(),
  ),
  route(
    {
      method: 'get',
      path: '/cloud/claim',
      summary: 'Get the code with which an owner claims the station',
      role: 'admin',
      reply: ClaimCode,
    },
    async () => {
      const { encode } = await import('uqr');
      const { claim } = cloud.requireLink();
      if (!claim) throw new InputError('conflict', 'The station is already claimed');
      const { data } = encode(JSON.stringify(claim), { ecc: 'M', border: 4 });
      return { ...claim, qr: data.map((row) => row.map(Number).join('')) };
    },
  ),
  route(
    {
      method: 'delete',
      path: '/cloud/claim',
      summary: "Unlink: forget the cloud's token, its members and the events that wait for it",
      role: 'admin',
    },
    () => cloud.unlink(),
  ),
  route(
    {
      method: 'get',
      path: '/cloud/members',
      summary: 'List the people whom the cloud names',
      role: 'admin',
      reply: Page(Member),
    },
    () => onlyPage(members.list()),
  ),
];
