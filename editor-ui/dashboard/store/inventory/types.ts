import type {
  InventoryDevice,
  InventoryPage,
  InventorySettings,
} from '../../../../runtime/model/api/inventory.js';
import type { Sighting } from '../../../../runtime/model/observation.js';
import type { Loading } from '../loading.js';

export interface InventoryState extends Loading {
  /** Null until the first answer, as are the settings. */
  page: InventoryPage | null;
  settings: InventorySettings | null;
}

export interface HeardDevice {
  device: InventoryDevice;
  /** The latest, newest first. */
  sightings: Sighting[];
}

export interface HeardDeviceState extends Loading {
  shown: HeardDevice | null;
}
