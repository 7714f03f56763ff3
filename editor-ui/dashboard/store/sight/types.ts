import type { SightLine, TerrainStatus } from '../../../../runtime/model/api/terrain.js';
import type { Loading } from '../loading.js';

export type {
  ProfilePoint,
  Provenance,
  Relay,
  SightLine,
  SightQuestion,
  TerrainFile,
  TerrainStatus,
} from '../../../../runtime/model/api/terrain.js';

export interface SightState extends Loading {
  line: SightLine | null;
  terrain: TerrainStatus | null;
  terrainError: string | null;
  /** Grows when terrain files are added or deleted, so that what was worked out from them can be again. */
  terrainEdition: number;
}
