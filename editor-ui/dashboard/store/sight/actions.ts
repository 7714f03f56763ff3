import { t } from '../../../i18n/index.js';
import { deleteTerrainFile, getSightLine, getTerrain, postTerrainFile } from '../../api/terrain.js';
import type { Thunk } from '../store.js';
import { withLoading, withToasts } from '../wrappers.js';
import { sightSlice } from './slice.js';
import type { SightQuestion } from './types.js';

const { actions } = sightSlice;
const terrainPhases = { requested: actions.terrainRequested, failed: actions.terrainFailed };

/** Without a question, the line is cleared and any answer on its way is dropped. */
export function check(question?: SightQuestion): Thunk {
  return withLoading(actions, async () => actions.lineLoaded(question ? await getSightLine(question) : null));
}

export function loadTerrain(): Thunk {
  return withLoading(terrainPhases, async () => actions.terrainLoaded(await getTerrain()));
}

function changingTerrain(change: () => Promise<unknown>): Thunk {
  return async (dispatch) => {
    await change();
    dispatch(actions.terrainChanged());
    await dispatch(loadTerrain());
  };
}

/** A refusal gets no toast: it says what to do with the file, so it must stay in view. */
export function upload(file: File): Thunk {
  return changingTerrain(() => postTerrainFile(file));
}

export function remove(name: string): Thunk {
  return withToasts(
    { success: t('planning.deleted') },
    changingTerrain(() => deleteTerrainFile(name)),
  );
}
