import { createSlice, original, type PayloadAction } from '@reduxjs/toolkit';
import type { PublicInfo, PublicMessage } from '../../../../runtime/model/api/public-view.js';
import { IDLE, loadingReducers } from '../loading.js';
import { meshSlice, NO_MESH } from '../mesh/slice.js';
import type { Picture, VisitState } from './types.js';

export const NO_PICTURE: Picture = { nodes: new Map(), mesh: NO_MESH };

export function withMessage(known: Picture, message: PublicMessage): Picture {
  const nodes = new Map(message.type === 'snapshot' ? [] : known.nodes);
  for (const node of message.nodes) nodes.set(node.id, node);
  for (const id of message.removed) nodes.delete(id);
  const received = meshSlice.actions.wsMessageReceived({ ...message, heat: [], observers: [], critical: [] });
  return { nodes, mesh: meshSlice.reducer(known.mesh, received) };
}

const initialState: VisitState = { ...IDLE, picture: NO_PICTURE, lost: false };

export const visitSlice = createSlice({
  name: 'visit',
  initialState,
  reducers: {
    failed: loadingReducers.failed,
    infoLoaded(state, { payload }: PayloadAction<PublicInfo | null>) {
      state.info = payload;
    },
    wsMessageReceived(draft, { payload }: PayloadAction<PublicMessage>): VisitState {
      const state = original(draft);
      return { ...state, picture: withMessage(state.picture, payload), lost: false };
    },
    wsDisconnected(state) {
      state.lost = true;
    },
    reset: () => initialState,
  },
});
