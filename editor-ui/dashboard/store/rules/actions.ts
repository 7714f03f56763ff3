import type { DryRunRequest, Rule, RuleSettings } from '../../../../runtime/model/rule.js';
import { t } from '../../../i18n/index.js';
import { deleteRule, getRules, postDryRun, postRule, putRule } from '../../api/rules.js';
import type { Thunk } from '../store.js';
import { toastsSlice } from '../toasts/slice.js';
import { withLoading, withToasts } from '../wrappers.js';
import { dryRunSlice, rulesSlice } from './slice.js';

const { actions } = rulesSlice;

export function load(): Thunk {
  return withLoading(actions, async () => actions.rulesLoaded((await getRules()).items));
}

/** Without an id it makes a new rule. A refusal gets no toast: the form shows it. */
export function save(settings: RuleSettings, id?: string): Thunk {
  return async (dispatch) => {
    dispatch(actions.ruleSaved(await (id === undefined ? postRule(settings) : putRule(id, settings))));
    dispatch(toastsSlice.actions.shown({ tone: 'ok', text: t('rules.saved') }));
  };
}

/** For a rule that is made without its form. */
export function add(settings: RuleSettings): Thunk {
  return withToasts({}, save(settings));
}

export function setEnabled({ id, ...settings }: Rule, enabled: boolean): Thunk {
  return withToasts({}, async (dispatch) => {
    dispatch(actions.ruleSaved({ id, ...settings, enabled }));
    await putRule(id, { ...settings, enabled }).catch((error: unknown) => {
      dispatch(actions.ruleSaved({ id, ...settings }));
      throw error;
    });
  });
}

export function remove(id: string): Thunk {
  return withToasts({ success: t('rules.deleted') }, async (dispatch) => {
    await deleteRule(id);
    dispatch(actions.ruleRemoved(id));
  });
}

export function dryRun(request: DryRunRequest): Thunk {
  return withLoading(dryRunSlice.actions, async () =>
    dryRunSlice.actions.finished(await postDryRun(request)),
  );
}
