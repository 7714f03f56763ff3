import { createSlice, type PayloadAction } from '@reduxjs/toolkit';
import type { Answers, PresenceState, Topic } from './types.js';

const initialState: PresenceState = { errors: {} };

export const presenceSlice = createSlice({
  name: 'presence',
  initialState,
  reducers: {
    /** An error stays until an answer comes, or it would blink at every refresh. */
    requested: (state) => state,
    answered(state, { payload }: PayloadAction<{ topic: Topic; answer: Answers[Topic] }>) {
      Object.assign(state, { [payload.topic]: payload.answer });
      delete state.errors[payload.topic];
    },
    failed(state, { payload }: PayloadAction<{ topic: Topic; message: string }>) {
      state.errors[payload.topic] = payload.message;
    },
    reset: () => initialState,
  },
});
