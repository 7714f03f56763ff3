import { t } from '../../../i18n/index.js';
import { getLayout, putLayout } from '../../api/home.js';
import { findDevice } from '../devices/selectors.js';
import type { Thunk } from '../store.js';
import { succeeded, withLoading, withToasts } from '../wrappers.js';
import { keepDraft, keptDraft } from './kept-draft.js';
import { homeSlice } from './slice.js';
import type { Layout, LayoutChange } from './types.js';

const { actions } = homeSlice;

let lastAmendment: Promise<unknown> = Promise.resolve();

function setDraft(draft: Layout | null): Thunk<void> {
  return (dispatch, getState) => {
    const { user } = getState().session;
    if (!user) return;
    keepDraft(user.username, draft);
    dispatch(actions.draftChanged(draft));
  };
}

/** Leaves out the devices that have been deleted, so that their entries do not pile up. */
function save(layout: Layout): Thunk {
  return async (dispatch, getState) => {
    const { devices, session } = getState();
    const tiles = layout.filter(({ deviceId }) => !devices.ready || findDevice(devices, deviceId));
    await putLayout({ tiles });
    if (getState().session.user === session.user) dispatch(actions.layoutLoaded(tiles));
  };
}

/** Also returns to edit mode, if a reload interrupted it. */
export function load(): Thunk {
  return (dispatch, getState) => {
    const { session, home } = getState();
    if (session.user && !home.draft) dispatch(actions.draftChanged(keptDraft(session.user.username)));
    return dispatch(withLoading(actions, async () => actions.layoutLoaded((await getLayout()).tiles)));
  };
}

export function startEditing(): Thunk<void> {
  return (dispatch, getState) => dispatch(setDraft(getState().home.saved));
}

/** Changes the draft, if there is one. */
export function edit(change: LayoutChange): Thunk<void> {
  return (dispatch, getState) => {
    const { draft } = getState().home;
    if (draft) dispatch(setDraft(change(draft)));
  };
}

export function cancelEditing(): Thunk<void> {
  return setDraft(null);
}

/** If it cannot be saved, edit mode goes on and nothing is lost. */
export function finishEditing(): Thunk {
  return withToasts({ success: t('home.saved') }, async (dispatch, getState) => {
    const { draft } = getState().home;
    if (draft) await dispatch(save(draft));
    if (getState().home.draft === draft) dispatch(setDraft(null));
  });
}

/** Saves one change at once. Each starts from the server's copy, which the user's other screens change too. */
export function amend(change: LayoutChange): Thunk {
  return withToasts({}, async (dispatch) => {
    const amendment = lastAmendment.then(async () => dispatch(save(change((await getLayout()).tiles))));
    lastAmendment = succeeded(amendment);
    await amendment;
    dispatch(edit(change));
  });
}
