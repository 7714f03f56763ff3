import type { MeshMessage } from '../../../runtime/model/api/mesh.js';
import type { MeshPeers } from '../../../runtime/model/mesh.js';
import { request } from './client.js';
import { type LiveListener, openLiveSocket } from './live.js';

export const getPeers = (id: string): Promise<MeshPeers> =>
  request('GET', `mesh/peers/${encodeURIComponent(id)}`);
export const openMeshSocket = (listener: LiveListener<MeshMessage>): (() => void) =>
  openLiveSocket('mesh/live', listener);
