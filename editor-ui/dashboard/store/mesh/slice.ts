import { createSlice, original, type PayloadAction } from '@reduxjs/toolkit';
import type { MeshChanges, MeshMessage } from '../../../../runtime/model/api/mesh.js';
import type { MeshLink, MeshRoute } from '../../../../runtime/model/mesh.js';
import { IDLE, loadingReducers } from '../loading.js';
import { pairId } from './selectors.js';
import type { MeshState, PeersState } from './types.js';

export const ROUTE_LIFE_MS = 120_000;
const MAX_ROUTES = 1000;

export const NO_MESH: MeshState = {
  connection: 'closed',
  routes: [],
  links: new Map(),
  heat: [],
  observers: [],
  critical: [],
  outside: null,
};

function withLinks(known: MeshState['links'], changed: MeshLink[]): MeshState['links'] {
  if (changed.length === 0) return known;
  const links = new Map(known);
  for (const link of changed) {
    if (link.forward + link.backward > 0) links.set(pairId(link.a, link.b), link);
    else links.delete(pairId(link.a, link.b));
  }
  return links;
}

function withRoutes(known: MeshRoute[], { routes, now }: Pick<MeshChanges, 'routes' | 'now'>): MeshRoute[] {
  const replaced = new Set(routes.map(({ id }) => id));
  return [...routes, ...known.filter(({ id }) => !replaced.has(id))]
    .filter(({ time }) => time > now - ROUTE_LIFE_MS)
    .sort((a, b) => b.time - a.time)
    .slice(0, MAX_ROUTES);
}

export const meshSlice = createSlice({
  name: 'mesh',
  initialState: NO_MESH,
  reducers: {
    wsMessageReceived(draft, { payload: message }: PayloadAction<MeshMessage>): MeshState {
      // Drafts of thousands of links would cost more than the copy.
      const state = message.type === 'snapshot' ? NO_MESH : original(draft);
      const { heat = state.heat, observers = state.observers, critical = state.critical } = message;
      const [routes, links] = [withRoutes(state.routes, message), withLinks(state.links, message.links)];
      const outside = message.outside ?? state.outside ?? [];
      return { connection: 'open', routes, links, heat, observers, critical, outside };
    },
    wsDisconnected(state) {
      state.connection = 'lost';
    },
    wsClosed: (draft): MeshState => ({ ...NO_MESH, outside: original(draft).outside }),
    reset: () => NO_MESH,
  },
});

const noPeers: PeersState = { ...IDLE, latest: null };

export const peersSlice = createSlice({
  name: 'peers',
  initialState: noPeers,
  reducers: {
    ...loadingReducers,
    loaded: (_state, { payload: latest }: PayloadAction<PeersState['latest']>) => ({ ...IDLE, latest }),
    reset: () => noPeers,
  },
});
