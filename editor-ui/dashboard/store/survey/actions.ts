import type {
  PointRequest,
  SurveyFit,
  SurveyPart,
  WalkRequest,
} from '../../../../runtime/model/api/survey.js';
import { t } from '../../../i18n/index.js';
import * as api from '../../api/survey.js';
import type { Thunk } from '../store.js';
import { withLoading, withToasts } from '../wrappers.js';
import { surveySlice } from './slice.js';

const { actions } = surveySlice;

export function load(): Thunk {
  return withLoading(actions, async () => {
    const [{ items }, calibration] = await Promise.all([api.getParts(), api.getCalibration()]);
    return actions.surveyLoaded({ parts: items, calibration });
  });
}

/** Light enough for every second of a recording. */
export function loadParts(): Thunk {
  return withLoading(actions, async () => actions.surveyLoaded({ parts: (await api.getParts()).items }));
}

/** Any change may void the proposed fit, so all is read again. */
function changing<Result>(change: () => Promise<Result>): Thunk<Promise<Result>> {
  return async (dispatch) => {
    try {
      return await change();
    } finally {
      await dispatch(load());
    }
  };
}

// A refusal of these is no toast: it stays beside the form until that is put right.
export const recordPoint = (point: PointRequest): Thunk<Promise<SurveyPart>> =>
  changing(() => api.postPoint(point));
export const addWalk = (walk: WalkRequest): Thunk<Promise<SurveyPart>> => changing(() => api.postWalk(walk));
export const addFiles = (files: File[]): Thunk<Promise<SurveyPart>> => changing(() => api.postFiles(files));
export const fit = (): Thunk<Promise<SurveyFit>> => changing(api.postFit);

export function removePart(id: string): Thunk {
  return withToasts(
    {},
    changing(() => api.deletePart(id)),
  );
}

export function apply(fitId: string): Thunk<Promise<unknown>> {
  return withToasts(
    { success: t('survey.applied') },
    changing(() => api.putCalibration(fitId)),
  );
}

export function removeCalibration(): Thunk {
  return withToasts({ success: t('survey.removed') }, changing(api.deleteCalibration));
}
