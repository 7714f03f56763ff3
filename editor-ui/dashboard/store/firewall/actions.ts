import type { NewBan, NewFirewallRules } from '../../../../runtime/model/api/firewall.js';
import * as api from '../../api/firewall.js';
import type { Thunk } from '../store.js';
import { withLoading, withToasts } from '../wrappers.js';
import { firewallSlice } from './slice.js';
import type { FirewallSettings, Verdict } from './types.js';

const { actions } = firewallSlice;

export function load(): Thunk {
  return withLoading(actions, async () => {
    const [status, { items }] = await Promise.all([api.getStatus(), api.getRules()]);
    return actions.loaded({ status, rules: items.reverse() });
  });
}

/** Leaves out the rules, which may be thousands and do not change by themselves. */
export function refresh(): Thunk {
  return async (dispatch, getState) => {
    const { loading, error } = getState().firewall;
    if (loading) return;
    await dispatch(
      error ? load() : withLoading(actions, async () => actions.loaded({ status: await api.getStatus() })),
    );
  };
}

/** A refusal gets no toast: the form shows it. */
function submit(work: () => Promise<unknown>): Thunk {
  return async (dispatch) => {
    await work().finally(() => dispatch(load()));
  };
}

const change = (work: () => Promise<unknown>): Thunk => withToasts({}, submit(work));

export function saveSettings(part: Partial<FirewallSettings>): Thunk {
  // On what is stored now, so that another administrator's change to a different part stays.
  return submit(async () => api.putSettings({ ...(await api.getStatus()).settings, ...part }));
}

export const addRules = (rules: NewFirewallRules): Thunk => submit(() => api.postRules(rules));
export const ban = (wanted: NewBan): Thunk => submit(() => api.postBan(wanted));
export const uploadCountryFile = (file: Blob): Thunk => submit(() => api.putCountryFile(file));
export const removeCountryFile = (): Thunk => change(api.deleteCountryFile);
export const setEnabled = (enabled: boolean): Thunk => change(() => api.putSwitch(enabled));
export const setAllowedOnly = (allowedOnly: boolean): Thunk => withToasts({}, saveSettings({ allowedOnly }));
export const removeRules = (ids: string[]): Thunk => change(() => api.removeRules(ids));
export const unban = (id: string): Thunk => change(() => api.deleteBan(id));

export function check(address: string): Thunk<Promise<Verdict>> {
  return () => api.getVerdict(address);
}
