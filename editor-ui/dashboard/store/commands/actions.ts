import type { Page } from '../../../../runtime/model/api/page.js';
import type { Command, CommandLink, CommandRequest, Guards } from '../../../../runtime/model/command.js';
import { t } from '../../../i18n/index.js';
import * as api from '../../api/commands.js';
import type { Thunk } from '../store.js';
import { withLoading, withToasts } from '../wrappers.js';
import { commandsSlice } from './slice.js';
import type { CommandQuery } from './types.js';

const { actions } = commandsSlice;

const namesOf = (links: CommandLink[]): string => links.map(({ name }) => name).join('\n');

/** The schemas are large and seldom change, so a poll reads them again only when links have come or gone. */
export function loadAbilities({ poll = false } = {}): Thunk {
  return (dispatch, getState) =>
    dispatch(
      withLoading(actions, async () => {
        const [{ items: links }, { receiveOnly }] = await Promise.all([api.getLinks(), api.getSettings()]);
        const known = getState().commands;
        const current = poll && known.ready && namesOf(known.links) === namesOf(links);
        const types = current ? known.types : (await api.getTypes()).items;
        return actions.abilitiesLoaded({ types, links, receiveOnly });
      }),
    );
}

/** A page of history, newest first. */
export function load(query: CommandQuery): Thunk<Promise<Page<Command>>> {
  return async (dispatch) => {
    const page = await api.getCommands(query);
    dispatch(actions.commandsLoaded(page.items));
    return page;
  };
}

/** Finds out what became of the commands that were under way when the live socket was lost. */
export function catchUp(): Thunk {
  return async (dispatch, getState) => {
    const open = Object.values(getState().commands.byId).filter(({ closedAt }) => closedAt === undefined);
    const found = await Promise.all(open.map(({ id }) => api.getCommand(id).catch(() => [])));
    dispatch(actions.commandsLoaded(found.flat()));
  };
}

/** A refusal gets no toast: the form shows it. */
export function send(request: CommandRequest): Thunk<Promise<Command>> {
  return async (dispatch) => {
    const command = await api.postCommand(request);
    dispatch(actions.commandsLoaded([command]));
    return command;
  };
}

/** As `send`, for where there is no form to show a refusal. */
export function resend(request: CommandRequest): Thunk<Promise<Command>> {
  return withToasts({}, send(request));
}

export function cancel(id: string): Thunk {
  return withToasts({}, () => api.postCancel(id));
}

export function setReceiveOnly(receiveOnly: boolean): Thunk {
  return withToasts({}, async (dispatch) => {
    await api.putSettings({ receiveOnly });
    await dispatch(loadAbilities({ poll: true }));
  });
}

export function loadGuards(): Thunk {
  return withToasts({}, async (dispatch) => {
    dispatch(actions.guardsLoaded(await api.getGuards()));
  });
}

export function setGuards(guards: Guards): Thunk {
  return withToasts({}, async (dispatch) => {
    dispatch(actions.guardsLoaded(await api.putGuards(guards)));
  });
}

export function loadTemplates(): Thunk {
  return withToasts({}, async (dispatch) => {
    dispatch(actions.templatesLoaded((await api.getTemplates()).items));
  });
}

export function saveTemplate(title: string, request: CommandRequest): Thunk {
  return withToasts({ success: t('commands.templateSaved') }, async (dispatch) => {
    await api.postTemplate({ title, request });
    dispatch(actions.templatesLoaded((await api.getTemplates()).items));
  });
}

export function removeTemplate(id: string): Thunk {
  return withToasts({ success: t('commands.templateDeleted') }, async (dispatch) => {
    await api.deleteTemplate(id);
    dispatch(actions.templatesLoaded((await api.getTemplates()).items));
  });
}
