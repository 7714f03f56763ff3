import type {
  GridQuestion,
  SightLine,
  SightQuestion,
  TerrainGrid,
  TerrainStatus,
} from '../../../runtime/model/api/terrain.js';
import { request } from './client.js';

export const getTerrain = (): Promise<TerrainStatus> => request('GET', 'terrain');
export const getSightLine = (query: SightQuestion): Promise<SightLine> =>
  request('GET', 'terrain/sight', { query });
export const getTerrainGrid = (query: GridQuestion): Promise<TerrainGrid> =>
  request('GET', 'terrain/grid', { query });
export const postTerrainFile = (file: File): Promise<{ tiles: string[] }> =>
  request('POST', 'terrain/files', { query: { name: file.name }, body: file });
export const deleteTerrainFile = (name: string): Promise<void> =>
  request('DELETE', `terrain/files/${encodeURIComponent(name)}`);
