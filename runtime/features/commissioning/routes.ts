import { isDeepStrictEqual } from 'node:util';
import { Type } from '@sinclair/typebox';
import {
  type ConfigProblem,
  ConfigRecord,
  ConfigVerdict,
  type SensorConfig,
} from '../../model/api/commissioning.js';
import { onlyPage, Page } from '../../model/api/page.js';
import { InputError } from '../../model/errors.js';
import { EntityId } from '../../model/observation.js';
import { Shape } from '../../model/schema.js';
import { checkConfig } from '../../protocols/cbor/config.js';
import { entityOfNode } from '../../protocols/cbor/names.js';
import { type Route, route } from '../route.js';
import type { Site } from '../site.js';
import { listConfigs, saveConfig } from './configs.js';

const path = '/commissioning/configs';

// Left open here, so that `checkConfig` can report every fault instead of the first.
const body = Shape({ config: Type.Unknown({ description: 'A SensorConfig' }) });

interface Review {
  config?: SensorConfig;
  problems: ConfigProblem[];
  /** The node's active record, if it holds this very config. */
  same?: ConfigRecord;
}

/** A `cfg_id` is an audit id, so it may not come to mean another config. */
async function review(site: Site, value: unknown): Promise<Review> {
  const { config, faults, errors } = checkConfig(value);
  if (!config) return { problems: faults };
  const records = await listConfigs(site, entityOfNode(config.applies_to));
  const namesake = records.find((record) => record.config.cfg_id === config.cfg_id);
  if (!namesake || isDeepStrictEqual(namesake.config, config))
    return { config, problems: errors, same: namesake?.active ? namesake : undefined };
  const message = `cfg_id ${config.cfg_id} already names another config of this node`;
  return { config, problems: [...errors, { path: ['cfg_id'], code: 'id_taken', message }] };
}

export function commissioningRoutes(site: Site): Route[] {
  return [
    route(
      {
        method: 'get',
        path,
        summary: "List a sensor node's configs, newest first",
        role: 'viewer',
        query: Shape({ entity: EntityId }),
        reply: Page(ConfigRecord),
      },
      async ({ query }) => onlyPage(await listConfigs(site, query.entity)),
    ),
    route(
      {
        method: 'post',
        path: '/commissioning/check',
        summary: "Check a sensor node's config, and save nothing",
        unaudited: true,
        role: 'operator',
        body,
        reply: ConfigVerdict,
      },
      async (call) => {
        const { problems } = await review(site, call.body.config);
        return { valid: problems.length === 0, problems };
      },
    ),
    route(
      {
        method: 'post',
        path,
        summary: "Save a config as its node's active one; the command SET_CONFIG sends it",
        role: 'operator',
        body,
        reply: ConfigRecord,
        status: 201,
      },
      async (call) => {
        const { config, problems, same } = await review(site, call.body.config);
        if (config && problems.length === 0) return same ?? saveConfig(site, config, call.user.username);
        throw new InputError('invalid', problems.map(({ message }) => message).join('; '));
      },
    ),
  ];
}
