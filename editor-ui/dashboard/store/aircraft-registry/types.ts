import type { RegistryStatus } from '../../../../runtime/model/api/aircraft-registry.js';
import type { Loading } from '../loading.js';

export type {
  Aircraft,
  AircraftMatches,
  Declaration,
  ImportProgress,
  OnlineAnswer,
  OnlineSettings,
  RegistryStatus,
  RegistrySummary,
} from '../../../../runtime/model/api/aircraft-registry.js';

export interface AircraftRegistryState extends Loading {
  status: RegistryStatus | null;
}
