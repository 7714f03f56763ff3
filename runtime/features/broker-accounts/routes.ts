import {
  BrokerAccount,
  BrokerLogin,
  BrokerOverview,
  BrokerPassword,
  NewBrokerAccount,
  PRESET_NAMES,
  TopicRules,
} from '../../model/api/broker-accounts.js';
import { onlyPage, Page } from '../../model/api/page.js';
import { type Route, route } from '../route.js';
import type { Site } from '../site.js';
import { PRESETS } from './presets.js';

const role = 'admin';
const path = '/broker/accounts';

export const brokerAccountRoutes = ({ brokerAccounts: accounts }: Site): Route[] => [
  route(
    {
      method: 'get',
      path: '/broker',
      summary: 'Describe the brokers, and give presets for topic rules',
      role,
      reply: BrokerOverview,
    },
    () => ({
      brokers: accounts.describeBrokers(),
      presets: PRESET_NAMES.map((name) => ({ name, ...PRESETS[name] })),
    }),
  ),
  route(
    { method: 'get', path, summary: "List the embedded broker's accounts", role, reply: Page(BrokerAccount) },
    () => onlyPage(accounts.list()),
  ),
  route(
    {
      method: 'post',
      path,
      summary: 'Add a broker account',
      role,
      body: NewBrokerAccount,
      reply: BrokerLogin,
      status: 201,
    },
    ({ body }) => accounts.create(body),
  ),
  route(
    { method: 'get', path: `${path}/{name}`, summary: 'Get a broker account', role, reply: BrokerAccount },
    ({ params }) => accounts.get(params.name),
  ),
  route(
    {
      method: 'put',
      path: `${path}/{name}`,
      summary: "Replace a broker account's topic rules",
      role,
      body: TopicRules,
      reply: BrokerAccount,
    },
    async ({ params, body }) => {
      await accounts.setRules(params.name, body);
      return accounts.get(params.name);
    },
  ),
  route(
    {
      method: 'post',
      path: `${path}/{name}/password`,
      summary: "Change a broker account's password, which drops its clients",
      role,
      body: BrokerPassword,
      reply: BrokerLogin,
    },
    ({ params, body }) => accounts.setPassword(params.name, body.password),
  ),
  route(
    {
      method: 'delete',
      path: `${path}/{name}`,
      summary: 'Remove a broker account, with its clients and sessions',
      role,
    },
    ({ params }) => accounts.remove(params.name),
  ),
];
