import { getAudit, getAuditChoices, getAuditVerdict } from '../../api/audit.js';
import type { Thunk } from '../store.js';
import { withLoading, withToasts } from '../wrappers.js';
import { auditSlice } from './slice.js';
import type { AuditFilter } from './types.js';

const PAGE_SIZE = 50;
const { actions } = auditSlice;

export const clear = actions.reset;

export function load(filter: AuditFilter, cursor?: string): Thunk {
  return withLoading(actions, async () =>
    actions.pageLoaded(await getAudit({ ...filter, cursor, limit: PAGE_SIZE })),
  );
}

/** If it fails, so does `load`, which says why. */
export function loadChoices(): Thunk {
  return async (dispatch) => {
    const choices = await getAuditChoices().catch(() => undefined);
    if (choices) dispatch(actions.choicesLoaded(choices));
  };
}

export function verify(): Thunk {
  return withToasts({}, async (dispatch) => {
    dispatch(actions.verified(null));
    dispatch(actions.verified(await getAuditVerdict()));
  });
}
