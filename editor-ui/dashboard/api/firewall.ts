import type {
  FirewallRule,
  FirewallSettings,
  FirewallStatus,
  NewBan,
  NewFirewallRules,
  Verdict,
} from '../../../runtime/model/api/firewall.js';
import { request } from './client.js';

export const getStatus = (): Promise<FirewallStatus> => request('GET', 'firewall');
export const getVerdict = (address: string): Promise<Verdict> =>
  request('GET', 'firewall/check', { query: { address } });
export const putSwitch = (enabled: boolean): Promise<void> =>
  request('PUT', 'firewall/switch', { body: { enabled } });
export const putSettings = (body: FirewallSettings): Promise<void> =>
  request('PUT', 'firewall/settings', { body });
export const getRules = (): Promise<{ items: FirewallRule[] }> => request('GET', 'firewall/rules');
export const postRules = (body: NewFirewallRules): Promise<void> =>
  request('POST', 'firewall/rules', { body });
export const removeRules = (ids: string[]): Promise<void> =>
  request('POST', 'firewall/rules/remove', { body: { ids } });
export const postBan = (body: NewBan): Promise<void> => request('POST', 'firewall/bans', { body });
export const deleteBan = (id: string): Promise<void> =>
  request('DELETE', `firewall/bans/${encodeURIComponent(id)}`);
export const putCountryFile = (body: Blob): Promise<void> =>
  request('PUT', 'firewall/country-file', { body });
export const deleteCountryFile = (): Promise<void> => request('DELETE', 'firewall/country-file');
