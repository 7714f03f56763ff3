import type {
  BrokerAccount,
  BrokerLogin,
  BrokerOverview,
  BrokerPassword,
  NewBrokerAccount,
  TopicRules,
} from '../../../runtime/model/api/broker-accounts.js';
import type { Page } from '../../../runtime/model/api/page.js';
import type { NewToken, TokenInfo, TokenRequest } from '../../../runtime/model/api/tokens.js';
import { request } from './client.js';

const accountPath = (name: string): string => `broker/accounts/${encodeURIComponent(name)}`;

export const getTokens = (): Promise<Page<TokenInfo>> => request('GET', 'tokens');
export const postToken = (body: TokenRequest): Promise<NewToken> => request('POST', 'tokens', { body });
export const deleteToken = ({ kind, name }: TokenInfo): Promise<void> =>
  request('DELETE', `tokens/${kind}/${encodeURIComponent(name)}`);

export const getBroker = (): Promise<BrokerOverview> => request('GET', 'broker');
export const getAccounts = (): Promise<Page<BrokerAccount>> => request('GET', 'broker/accounts');
export const postAccount = (body: NewBrokerAccount): Promise<BrokerLogin> =>
  request('POST', 'broker/accounts', { body });
export const putRules = (name: string, body: TopicRules): Promise<BrokerAccount> =>
  request('PUT', accountPath(name), { body });
export const postPassword = (name: string, body: BrokerPassword): Promise<BrokerLogin> =>
  request('POST', `${accountPath(name)}/password`, { body });
export const deleteAccount = (name: string): Promise<void> => request('DELETE', accountPath(name));
