import type {
  InventoryCleared,
  InventoryDevice,
  InventoryExportQuery,
  InventoryPage,
  InventoryQuery,
  InventorySettings,
} from '../../../runtime/model/api/inventory.js';
import type { ProfileChange } from '../../../runtime/model/entity.js';
import { apiUrl, request } from './client.js';

const pathOf = (id: string): string => `inventory/${encodeURIComponent(id)}`;

export const getInventory = (query: Partial<InventoryQuery>): Promise<InventoryPage> =>
  request('GET', 'inventory', { query });
export const inventoryExportUrl = (format: string, query: InventoryExportQuery): string =>
  apiUrl(`inventory/export.${format}`, query);
export const deleteInventory = (): Promise<InventoryCleared> => request('DELETE', 'inventory');
export const getInventoryDevice = (id: string): Promise<InventoryDevice> => request('GET', pathOf(id));
export const patchInventoryDevice = (id: string, body: ProfileChange): Promise<InventoryDevice> =>
  request('PATCH', pathOf(id), { body });
export const getInventorySettings = (): Promise<InventorySettings> => request('GET', 'inventory/settings');
export const putInventorySettings = (body: InventorySettings): Promise<InventorySettings> =>
  request('PUT', 'inventory/settings', { body });
