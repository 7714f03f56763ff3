import type {
  HeadCountResult,
  NewScannerKey,
  TagSettings,
  TrendStep,
} from '../../../../runtime/model/api/presence.js';
import type { PresenceSettings } from '../../../../runtime/model/presence.js';
import { t } from '../../../i18n/index.js';
import * as api from '../../api/presence.js';
import type { Thunk } from '../store.js';
import { type Phases, withLoading, withToasts } from '../wrappers.js';
import { presenceSlice } from './slice.js';
import type { Answers, Scope, Topic, Trend } from './types.js';

const { timeZone } = Intl.DateTimeFormat().resolvedOptions();
const { actions } = presenceSlice;

export const clear = actions.reset;

/** Makes the read of one topic. Its answers overtake only one another. */
function reading<Name extends Topic, Args extends unknown[]>(
  topic: Name,
  ask: (...args: Args) => Promise<Answers[Name]>,
): (...args: Args) => Thunk {
  const phases: Phases = {
    requested: actions.requested,
    failed: (message) => actions.failed({ topic, message }),
  };
  return (...args) =>
    withLoading(phases, async () => actions.answered({ topic, answer: await ask(...args) }));
}

/** Makes a change, then reads again what it touched. */
function changing<Result>(change: () => Promise<Result>, reload: () => Thunk): Thunk<Promise<Result>> {
  return async (dispatch) => {
    const result = await change();
    await dispatch(reload());
    return result;
  };
}

async function askTrend(scope: Scope, step: TrendStep): Promise<Trend> {
  return { scope, step, periods: (await api.getTrend({ ...scope, step, timeZone })).items };
}

/** Both at once, so that the count agrees with the scanners' states. */
export const loadLive = reading('live', async (scanner?: string) => {
  const [{ items }, count] = await Promise.all([api.getScanners(), api.getNow(scanner)]);
  return { scanners: items, count };
});
export const loadSettings = reading('settings', api.getSettings);
export const loadRange = reading('range', api.getCount);
export const loadHistogram = reading('histogram', askTrend);
export const loadTrend = reading('trend', askTrend);
export const loadSignals = reading('signals', api.getSignals);
export const loadCalibration = reading('calibration', api.getCalibration);
export const loadBluetooth = reading('bluetooth', api.getBluetooth);
export const loadTags = reading('tags', async () => (await api.getTags()).items);
export const loadKeys = reading('keys', async () => (await api.getKeys()).items);

export function csvUrl(scope: Scope): Thunk<string> {
  return () => api.csvUrl({ ...scope, timeZone });
}

export function changeSettings(change: Partial<PresenceSettings>): Thunk<Promise<unknown>> {
  return withToasts(
    { success: t('presenceSetup.saved') },
    changing(() => api.patchSettings(change), loadSettings),
  );
}

export function startCalibration(scanner?: string): Thunk<Promise<unknown>> {
  return changing(() => api.postCalibration(scanner), loadCalibration);
}

export function endCalibration(): Thunk {
  return withToasts({}, changing(api.deleteCalibration, loadCalibration));
}

export function countHeads(people: number, scanner?: string): Thunk<Promise<HeadCountResult>> {
  return () => api.postHeadCount({ people, scanner });
}

export function forgetHeadCounts(): Thunk {
  return withToasts({}, api.deleteHeadCounts);
}

export function addTag(tag: TagSettings): Thunk<Promise<unknown>> {
  return changing(() => api.postTag(tag), loadTags);
}

export function removeTag(id: string): Thunk {
  return withToasts(
    {},
    changing(() => api.deleteTag(id), loadTags),
  );
}

/** The key goes to the caller alone, never into the store. */
export function addKey(name: string): Thunk<Promise<NewScannerKey>> {
  return changing(() => api.postKey(name), loadKeys);
}

export function removeKey(name: string): Thunk {
  return withToasts(
    {},
    changing(() => api.deleteKey(name), loadKeys),
  );
}
