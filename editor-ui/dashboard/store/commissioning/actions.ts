import type { ConfigProblem, ConfigRecord } from '../../../../runtime/model/api/commissioning.js';
import { getConfigs, postCheck, postConfig } from '../../api/commissioning.js';
import type { Thunk } from '../store.js';
import { withLoading, withToasts } from '../wrappers.js';
import { commissioningSlice } from './slice.js';

const { actions } = commissioningSlice;

export const clear = actions.reset;

export function load(entity: string): Thunk {
  return withLoading(actions, async () =>
    actions.loaded({ entity, records: (await getConfigs(entity)).items }),
  );
}

export function check(config: object): Thunk<Promise<ConfigProblem[]>> {
  return withToasts({}, async () => (await postCheck(config)).problems);
}

/** A refusal gets no toast: the wizard shows it. */
export function save(config: object): Thunk<Promise<ConfigRecord>> {
  return async (dispatch) => {
    const record = await postConfig(config);
    await dispatch(load(record.entity));
    return record;
  };
}
