import { listConfigs } from '../../../features/commissioning/configs.js';
import { type DataRecord, isoTime } from '../../../features/data/export-text.js';
import type { Site } from '../../../features/site.js';
import { nodeOfEntity } from '../../../protocols/cbor/names.js';
import { nodesOf, profileOf, savedLinesOf } from './cards.js';
import { savedPlots } from './plot-routes.js';
import type { Table } from './table.js';

const listed = (list: () => Promise<DataRecord[]> | DataRecord[]): Table => ({
  count: async () => (await list()).length,
  read: async (limit) => (await list()).slice(0, limit),
});

/** The small tables, which do not grow with time. */
export function stateTables(site: Site): Record<string, Table> {
  const { store } = site;
  return {
    nodes: listed(() =>
      nodesOf(store).map((node) => ({
        ...profileOf(node),
        created_at: isoTime(node.firstSeen),
        updated_at: isoTime(node.lastSeen ?? node.firstSeen),
      })),
    ),
    node_card_lines: listed(() =>
      nodesOf(store)
        .flatMap((node) => savedLinesOf(node).map((line) => ({ node_id: nodeOfEntity(node.id), ...line })))
        .map((line, index) => ({ id: index + 1, ...line })),
    ),
    node_configs: listed(async () =>
      (await listConfigs(site)).reverse().map(({ id, entity, config, active, source, createdAt }) => ({
        id,
        node_id: nodeOfEntity(entity),
        cfg_id: config.cfg_id,
        cfg_schema: config.cfg_schema,
        config_json: config,
        active,
        source,
        created_at: isoTime(createdAt),
      })),
    ),
    dashboard_plot_configs: listed(async () =>
      (await savedPlots(store).all()).map(({ id, plots, updatedAt }, index) => ({
        id: index + 1,
        scope: id,
        config_json: { plots },
        updated_at: isoTime(updatedAt),
      })),
    ),
  };
}
