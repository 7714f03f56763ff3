import type { ModuleName } from '../../../../runtime/model/api/modules.js';
import type { PublicScope, PublicViewSettings } from '../../../../runtime/model/api/public-view.js';
import { t } from '../../../i18n/index.js';
import { getModules, getPreview, getPublicView, putModules, putPublicView } from '../../api/settings.js';
import type { Thunk } from '../store.js';
import { type Phases, withLoading, withToasts } from '../wrappers.js';
import { settingsSlice } from './slice.js';

const { actions } = settingsSlice;

const PREVIEW: Phases = { requested: actions.previewRequested, failed: actions.previewFailed };

/** The live socket brings them too, but a large site's snapshot takes longer than the menus should. */
export function loadModules(): Thunk {
  return async (dispatch) => {
    dispatch(
      await getModules().then(
        ({ hidden }) => actions.modulesReceived(hidden),
        () => actions.modulesFailed(),
      ),
    );
  };
}

export function hideModules(hidden: ModuleName[]): Thunk {
  return withToasts({}, async (dispatch) => {
    dispatch(actions.modulesReceived((await putModules({ hidden })).hidden));
  });
}

export function loadPublicView(): Thunk {
  return withLoading(actions, async () => actions.publicViewLoaded(await getPublicView()));
}

export function savePublicView(settings: PublicViewSettings): Thunk {
  return withToasts({ success: t('publicView.saved') }, async (dispatch) => {
    dispatch(actions.publicViewLoaded(await putPublicView(settings)));
  });
}

export function loadPreview(scope: PublicScope): Thunk {
  return withLoading(PREVIEW, async () => actions.previewLoaded(await getPreview(scope)));
}
