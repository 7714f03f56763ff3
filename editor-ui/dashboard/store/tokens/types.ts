import type { BrokerAccount, BrokerOverview } from '../../../../runtime/model/api/broker-accounts.js';
import type { TokenInfo } from '../../../../runtime/model/api/tokens.js';
import type { Loading } from '../loading.js';

/** The credentials of machines. A secret is never kept here: the dialog that made it shows it. */
export interface TokensState extends Loading {
  tokens?: TokenInfo[];
  broker?: BrokerOverview & { accounts: BrokerAccount[] };
}
