import type { Page } from '../../../runtime/model/api/page.js';
import type { DryRun, DryRunRequest, Rule, RuleSettings } from '../../../runtime/model/rule.js';
import { request } from './client.js';

const pathOf = (id: string): string => `rules/${encodeURIComponent(id)}`;

export const getRules = (): Promise<Page<Rule>> => request('GET', 'rules');
export const postRule = (body: RuleSettings): Promise<Rule> => request('POST', 'rules', { body });
export const putRule = (id: string, body: RuleSettings): Promise<Rule> =>
  request('PUT', pathOf(id), { body });
export const deleteRule = (id: string): Promise<void> => request('DELETE', pathOf(id));
export const postDryRun = (body: DryRunRequest): Promise<DryRun> =>
  request('POST', 'rules/dry-run', { body });
