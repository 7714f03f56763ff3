import { createSlice, type PayloadAction } from '@reduxjs/toolkit';
import type { Channel } from '../../../../runtime/model/api/history.js';
import type { Observation } from '../../../../runtime/model/observation.js';
import { IDLE, loadingReducers } from '../loading.js';
import type { ChannelsState } from './types.js';

/** Anyone who can publish can name a new channel. */
const MAX_CHANNELS = 500;

const initialState: ChannelsState = { ...IDLE, items: [] };

export const channelsSlice = createSlice({
  name: 'channels',
  initialState,
  reducers: {
    ...loadingReducers,
    channelsLoaded: (_state, { payload }: PayloadAction<Channel[]>) => ({
      ...IDLE,
      items: payload.slice(0, MAX_CHANNELS),
    }),
    wsObservationsReceived({ items }, { payload }: PayloadAction<Observation[]>) {
      for (const { kind, time, source } of payload) {
        if (kind !== 'message') continue;
        const channel = source.channel ?? '';
        const known = items.find((item) => item.channel === channel);
        if (known)
          Object.assign(known, { messages: known.messages + 1, lastAt: Math.max(known.lastAt, time) });
        else if (items.length < MAX_CHANNELS) items.push({ channel, messages: 1, lastAt: time });
      }
    },
    reset: () => initialState,
  },
});
