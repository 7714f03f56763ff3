import { createSlice, type PayloadAction } from '@reduxjs/toolkit';
import type { Command, Guards } from '../../../../runtime/model/command.js';
import type { Abilities, CommandsState, CommandTemplate } from './types.js';

const MAX_COMMANDS = 500;

const initialState: CommandsState = {
  ready: false,
  error: null,
  types: [],
  links: [],
  receiveOnly: false,
  byId: {},
  templates: [],
};

/** It never falls as a command goes its way. */
const progressOf = ({ closedAt, attempts, results }: Command): number =>
  (closedAt === undefined ? 0 : Number.MAX_SAFE_INTEGER / 2) + attempts + results.length;

function remember(state: CommandsState, commands: Command[]): CommandsState {
  if (commands.length === 0) return state;
  const all = Object.values({ ...state.byId, ...Object.fromEntries(commands.map((one) => [one.id, one])) });
  const newest = all.sort((a, b) => b.issuedAt - a.issuedAt).slice(0, MAX_COMMANDS);
  return { ...state, byId: Object.fromEntries(newest.map((one) => [one.id, one])) };
}

export const commandsSlice = createSlice({
  name: 'commands',
  initialState,
  reducers: {
    requested: (state) => state,
    failed: (state, { payload: error }: PayloadAction<string>) => ({ ...state, error }),
    abilitiesLoaded: (state, { payload }: PayloadAction<Abilities>) => ({
      ...state,
      ...payload,
      ready: true,
      error: null,
    }),
    /** The socket may have overtaken a reply, which must not then turn a command back. */
    commandsLoaded: (state: CommandsState, { payload }: PayloadAction<Command[]>) =>
      remember(
        state,
        payload.filter((one) => !state.byId[one.id] || progressOf(one) > progressOf(state.byId[one.id]!)),
      ),
    wsCommandsChanged: (state: CommandsState, { payload }: PayloadAction<Command[] | undefined>) =>
      remember(state, payload ?? []),
    templatesLoaded: (state, { payload: templates }: PayloadAction<CommandTemplate[]>) => ({
      ...state,
      templates,
    }),
    guardsLoaded: (state, { payload: guards }: PayloadAction<Guards>) => ({ ...state, guards }),
    reset: () => initialState,
  },
});
