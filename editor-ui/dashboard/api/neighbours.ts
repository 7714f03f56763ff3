import type { NeighbourPair, OverrideReport } from '../../../runtime/model/api/mesh.js';
import type { Page } from '../../../runtime/model/api/page.js';
import type { CriticalRelay, MeshNeighbours, MeshObserver, MeshStats } from '../../../runtime/model/mesh.js';
import { request } from './client.js';

export const getMeshStats = (): Promise<MeshStats> => request('GET', 'mesh/stats');
export const getObservers = (): Promise<Page<MeshObserver>> => request('GET', 'mesh/observers');
export const getCritical = (): Promise<Page<CriticalRelay>> => request('GET', 'mesh/critical');

export const getNeighbours = (kind: MeshNeighbours['kind']): Promise<Page<MeshNeighbours>> =>
  request('GET', 'mesh/neighbours', { query: { kind } });
export const postNeighbours = (body: NeighbourPair): Promise<unknown> =>
  request('POST', 'mesh/neighbours', { body });
export const deleteNeighbours = ({ a, b }: NeighbourPair): Promise<void> =>
  request('DELETE', `mesh/neighbours/${encodeURIComponent(a)}/${encodeURIComponent(b)}`);
export const postOverrides = (body: Blob): Promise<OverrideReport> =>
  request('POST', 'mesh/overrides', { body });
