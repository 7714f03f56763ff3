import { createSlice, type PayloadAction } from '@reduxjs/toolkit';
import type { Attempt, ProvisioningMessage } from '../../../../runtime/model/api/provisioning.js';
import type { ProvisioningState } from './types.js';

/** More than the gateway itself keeps. */
const MAX_ATTEMPTS = 200;

const initialState: ProvisioningState = {
  connection: 'connecting',
  bluetooth: { state: 'connecting' },
  setup: {},
  candidates: {},
  attempts: [],
  followed: null,
  forgotten: false,
};

function noteAttempt(state: ProvisioningState, attempt: Attempt): void {
  state.attempts = [...state.attempts.filter(({ id }) => id !== attempt.id), attempt].slice(-MAX_ATTEMPTS);
  if (state.followed?.id !== attempt.id) return;
  state.followed = attempt;
  state.forgotten = false;
}

export const provisioningSlice = createSlice({
  name: 'provisioning',
  initialState,
  reducers: {
    wsMessageReceived(state, { payload: message }: PayloadAction<ProvisioningMessage>) {
      if (message.type === 'candidate') state.candidates[message.candidate.externalId] = message.candidate;
      else if (message.type === 'gone') delete state.candidates[message.externalId];
      else if (message.type === 'attempt') noteAttempt(state, message.attempt);
      else {
        state.bluetooth = message.bluetooth;
        state.setup = message.setup;
      }
      if (message.type !== 'snapshot') return;
      state.connection = 'connected';
      state.candidates = Object.fromEntries(message.candidates.map((one) => [one.externalId, one]));
      state.attempts = [];
      state.forgotten = state.followed?.status === 'running';
      for (const attempt of message.attempts) noteAttempt(state, attempt);
    },
    wsDisconnected(state) {
      state.connection = 'lost';
    },
    /** The socket may be ahead of the reply that names the attempt. */
    followed(state, { payload }: PayloadAction<Attempt>) {
      state.followed = state.attempts.find(({ id }) => id === payload.id) ?? payload;
      state.forgotten = false;
    },
    ended(state, { payload }: PayloadAction<Attempt>) {
      noteAttempt(state, payload);
    },
    reset: () => initialState,
  },
});
