import { Type } from '@sinclair/typebox';
import {
  InventoryCleared,
  InventoryDevice,
  InventoryPage,
  InventoryQuery,
  InventorySettings,
} from '../../model/api/inventory.js';
import { ProfileChange } from '../../model/entity.js';
import { withUpperMac } from '../../model/overheard.js';
import { forgetCounts } from '../data/census.js';
import { type Route, route } from '../route.js';
import type { Site } from '../site.js';

const all = '/inventory';
const settings = '/inventory/settings';
const one = '/inventory/{id}';

export const inventoryRoutes = ({ store, inventory }: Site): Route[] => [
  route(
    {
      method: 'get',
      path: all,
      summary: 'List the devices that detectors have heard',
      role: 'viewer',
      query: InventoryQuery,
      reply: InventoryPage,
    },
    ({ query }) => inventory.list(query),
  ),
  route(
    {
      method: 'delete',
      path: all,
      summary: 'Remove the devices that nobody has claimed, with their history',
      role: 'operator',
      reply: InventoryCleared,
    },
    async () => {
      const removed = await inventory.clear();
      forgetCounts(store);
      return { removed };
    },
  ),
  route(
    {
      method: 'get',
      path: settings,
      summary: "Get the inventory's limits",
      role: 'viewer',
      reply: InventorySettings,
    },
    () => inventory.settings,
  ),
  route(
    {
      method: 'put',
      path: settings,
      summary: "Set the inventory's limits",
      role: 'admin',
      body: InventorySettings,
      reply: InventorySettings,
    },
    async ({ body }) => {
      await inventory.configure(body);
      return inventory.settings;
    },
  ),
  route(
    {
      method: 'get',
      path: one,
      summary: 'Get a device of the inventory',
      role: 'viewer',
      reply: InventoryDevice,
    },
    ({ params }) => inventory.get(withUpperMac(params.id)),
  ),
  route(
    {
      method: 'patch',
      path: one,
      summary: 'Name or tag a device of the inventory, which keeps it',
      role: 'operator',
      body: Type.Pick(ProfileChange, ['alias', 'tags']),
      reply: InventoryDevice,
    },
    ({ params, body }) => inventory.label(withUpperMac(params.id), body),
  ),
];
