import { t } from '../../../i18n/index.js';
import { deletePlot, getPlots, postPlot, putPlot } from '../../api/series.js';
import type { Thunk } from '../store.js';
import { withLoading, withToasts } from '../wrappers.js';
import { plotsSlice } from './slice.js';
import type { PlotSettings } from './types.js';

const { actions } = plotsSlice;

export function load(): Thunk {
  return withLoading(actions, async () => actions.plotsLoaded((await getPlots()).items));
}

/** Without an `id` it makes a new plot. */
export function save(settings: PlotSettings, id?: string): Thunk {
  return withToasts({ success: t('charts.saved') }, async (dispatch) => {
    dispatch(actions.plotSaved(await (id ? putPlot(id, settings) : postPlot(settings))));
  });
}

export function remove(id: string): Thunk {
  return withToasts({ success: t('charts.deleted') }, async (dispatch) => {
    await deletePlot(id);
    dispatch(actions.plotRemoved(id));
  });
}
