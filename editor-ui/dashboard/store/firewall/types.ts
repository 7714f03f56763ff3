import type { FirewallRule, FirewallStatus } from '../../../../runtime/model/api/firewall.js';
import type { Loading } from '../loading.js';

export type {
  Ban,
  FirewallRule,
  FirewallSettings,
  FirewallStatus,
  RateLimits,
  Refusal,
  Verdict,
} from '../../../../runtime/model/api/firewall.js';

export interface FirewallState extends Loading {
  /** Null until it has come. */
  status: FirewallStatus | null;
  /** Newest first. */
  rules: FirewallRule[];
}
