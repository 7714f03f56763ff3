import { createAccessor } from '../accessor.js';
import { clear, configure, label, load, loadDevice, makeTarget } from './actions.js';

export { inventoryExportUrl } from '../../api/inventory.js';
export type * from './types.js';

export const useInventory = createAccessor((state) => state.inventory, { load, configure, clear });
export const useHeardDevice = createAccessor((state) => state.heardDevice, {
  load: loadDevice,
  label,
  makeTarget,
});
