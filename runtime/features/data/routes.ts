import {
  DATA_KINDS,
  type DataKind,
  DataOverview,
  type DataUsage,
  EXPORT_KINDS,
  type ExportKind,
  ExportQuery,
  PrunePreview,
  PruneResult,
  Pruning,
} from '../../model/api/data.js';
import { InputError } from '../../model/errors.js';
import { SECOND } from '../../model/time.js';
import { MEGABYTE } from '../retention/retention.js';
import { Download, notFound, type Route, route } from '../route.js';
import { rangeOf } from '../series/read-series.js';
import type { Site } from '../site.js';
import { census } from './census.js';
import type { DataSet, Exportable } from './data-set.js';
import { dataSetsOf } from './data-sets.js';
import { asCsv, asGeoJson, asJson } from './export-text.js';
import { targetExport } from './perimeter-sets.js';
import { notAfterNow, prune } from './prune.js';
import { trackExport } from './tracks.js';

/** Short enough for any proxy, and for a page to show progress. */
const PRUNE_BUDGET_MS = 5 * SECOND;
const MEDIA_TYPES = { csv: 'text/csv', json: 'application/json', geojson: 'application/geo+json' };

type Size = Omit<DataUsage, 'retentionDays' | 'exportable' | 'prunable'>;

async function measure({ store }: Site, sets: Record<DataKind, DataSet>): Promise<Size[]> {
  await store.updateSeries();
  const sizes: Size[] = [];
  for (const kind of DATA_KINDS) {
    const set = sets[kind];
    const rows = await set.rows.count();
    const bytes = Math.round(rows * (await set.rows.average(set.rowBytes)));
    sizes.push({ kind, rows, bytes, ...(await set.rows.extent()) });
  }
  return sizes;
}

function textOf(kind: string, data: Exportable, format: string, query: ExportQuery): AsyncIterable<string> {
  if (kind !== 'tracks' && (query.entity || query.namespace))
    throw new InputError('invalid', 'Only tracks can be exported by entity or namespace');
  if (format === 'csv') return asCsv(data.columns, data.csv(query));
  if (format === 'json') return asJson(data.json(query));
  if (!data.features)
    throw new InputError('invalid', `The ${kind} have no place: export them as CSV or JSON`);
  return asGeoJson(data.features(query));
}

export function dataRoutes(site: Site): Route[] {
  const { store } = site;
  const sets = dataSetsOf(site);
  const abilities: Record<ExportKind, Pick<DataSet, 'exportable' | 'prunable'>> = {
    ...sets,
    tracks: { exportable: trackExport(store) },
    targets: { exportable: targetExport(site) },
  };
  const sizes = census(store, () => measure(site, sets));

  function find<Ability extends 'exportable' | 'prunable'>(
    name: string,
    ability: Ability,
  ): NonNullable<DataSet[Ability]> {
    const kind =
      EXPORT_KINDS.find((kind) => kind === name) ?? notFound(`kind of data "${name.slice(0, 60)}"`);
    const found = abilities[kind][ability];
    if (!found) throw new InputError('invalid', `The ${kind} are not ${ability}`);
    return found;
  }

  async function overview(): Promise<DataOverview> {
    const { countedAt, entries } = await sizes();
    return {
      bytes: await store.database.usedBytes(),
      maxBytes: Math.round(site.settings.maxMegabytes * MEGABYTE),
      countedAt,
      kinds: entries.map((size) => {
        const { retention, exportable, prunable } = sets[size.kind];
        return {
          ...size,
          retentionDays: typeof retention === 'string' ? site.settings[retention] : retention(),
          exportable: !!exportable,
          prunable: !!prunable,
        };
      }),
    };
  }

  return [
    route(
      {
        method: 'get',
        path: '/data',
        summary: 'Measure each kind of stored data',
        role: 'analyst',
        reply: DataOverview,
      },
      overview,
    ),
    ...Object.entries(MEDIA_TYPES).map(([format, mediaType]) =>
      route(
        {
          method: 'get',
          path: `/data/{kind}/export.${format}`,
          summary: `Export one kind of data as ${format.toUpperCase()}, oldest first`,
          role: 'analyst',
          query: ExportQuery,
          reply: mediaType,
        },
        async ({ params: { kind }, query }) => {
          const data = find(kind, 'exportable');
          const [from, to] = rangeOf(query);
          await store.updateSeries();
          return new Download(`${kind}.${format}`, textOf(kind, data, format, { ...query, from, to }));
        },
      ),
    ),
    route(
      {
        method: 'get',
        path: '/data/{kind}/prune',
        summary: 'Count what pruning would remove',
        role: 'admin',
        query: Pruning,
        reply: PrunePreview,
      },
      async ({ params, query }) => {
        await store.updateSeries();
        return { rows: await find(params.kind, 'prunable').count(notAfterNow(query.before)) };
      },
    ),
    route(
      {
        method: 'post',
        path: '/data/{kind}/prune',
        summary: 'Remove what is older than a moment',
        role: 'admin',
        body: Pruning,
        reply: PruneResult,
      },
      ({ params, body }) =>
        prune(store, find(params.kind, 'prunable'), notAfterNow(body.before), PRUNE_BUDGET_MS),
    ),
  ];
}
