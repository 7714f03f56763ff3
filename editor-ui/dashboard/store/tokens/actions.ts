import type {
  BrokerLogin,
  NewBrokerAccount,
  TopicRules,
} from '../../../../runtime/model/api/broker-accounts.js';
import type { NewToken, TokenInfo, TokenRequest } from '../../../../runtime/model/api/tokens.js';
import { t } from '../../../i18n/index.js';
import * as api from '../../api/tokens.js';
import type { Thunk } from '../store.js';
import { withLoading, withToasts } from '../wrappers.js';
import { tokensSlice } from './slice.js';

const { actions } = tokensSlice;
/** Apart, so that reading one list does not discard the answer for the other. */
const phases = { tokens: { ...actions }, broker: { ...actions } };

export function loadTokens(): Thunk {
  return withLoading(phases.tokens, async () => actions.loaded({ tokens: (await api.getTokens()).items }));
}

export function loadBroker(): Thunk {
  return withLoading(phases.broker, async () => {
    const [overview, { items: accounts }] = await Promise.all([api.getBroker(), api.getAccounts()]);
    return actions.loaded({ broker: { ...overview, accounts } });
  });
}

/** A refusal gets no toast from this: a form shows it. */
function change<Result>(work: () => Promise<Result>, reload: () => Thunk): Thunk<Promise<Result>> {
  return async (dispatch) => {
    const result = await work();
    await dispatch(reload());
    return result;
  };
}

export const addToken = (request: TokenRequest): Thunk<Promise<NewToken>> =>
  change(() => api.postToken(request), loadTokens);
export const revokeToken = (token: TokenInfo): Thunk =>
  withToasts(
    { success: t('tokens.revoked') },
    change(() => api.deleteToken(token), loadTokens),
  );

export const addAccount = (account: NewBrokerAccount): Thunk<Promise<BrokerLogin>> =>
  change(() => api.postAccount(account), loadBroker);
export const setRules = (name: string, rules: TopicRules): Thunk<Promise<unknown>> =>
  change(() => api.putRules(name, rules), loadBroker);
export const setPassword = (name: string, password?: string): Thunk<Promise<BrokerLogin>> =>
  change(() => api.postPassword(name, { password }), loadBroker);
export const removeAccount = (name: string): Thunk =>
  withToasts(
    { success: t('tokens.broker.removed') },
    change(() => api.deleteAccount(name), loadBroker),
  );
