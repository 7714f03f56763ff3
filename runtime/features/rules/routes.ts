import { DryRun, DryRunRequest, Rule, RuleSettings } from '../../model/rule.js';
import { documentRoutes } from '../document-routes.js';
import { type Route, route } from '../route.js';
import type { Site } from '../site.js';
import { dryRun } from './dry-run.js';

export const ruleRoutes = ({ store, rules }: Site): Route[] => [
  route(
    {
      method: 'post',
      path: '/rules/dry-run',
      summary: 'List the alarms that a rule would have raised on the stored history',
      unaudited: true,
      role: 'analyst',
      body: DryRunRequest,
      reply: DryRun,
    },
    ({ body }) => dryRun(store, body),
  ),
  ...documentRoutes({
    noun: 'rule',
    documents: rules,
    settings: RuleSettings,
    reply: Rule,
    editor: 'operator',
  }),
];
