import { Plot, PlotSettings, Series, SeriesExportQuery, SeriesQuery } from '../../model/api/series.js';
import { Collection } from '../../store/collection.js';
import { documentRoutes } from '../document-routes.js';
import { Download, type Route, route } from '../route.js';
import type { Site } from '../site.js';
import { readSeries } from './read-series.js';
import { seriesCsv } from './series-csv.js';

const MAX_PLOTS = 100;

export const seriesRoutes = ({ store }: Site): Route[] => [
  route(
    {
      method: 'get',
      path: '/series',
      summary: 'Get a metric over time, keeping its extremes',
      role: 'viewer',
      query: SeriesQuery,
      reply: Series,
    },
    ({ query }) => readSeries(store, query),
  ),
  route(
    {
      method: 'get',
      path: '/series/csv',
      summary: 'Export metrics as CSV',
      role: 'viewer',
      query: SeriesExportQuery,
      reply: 'text/csv',
    },
    ({ query }) => new Download('series.csv', seriesCsv(store, query)),
  ),
  ...documentRoutes({
    noun: 'plot',
    documents: new Collection<Plot>(store.writer, 'plots', MAX_PLOTS),
    settings: PlotSettings,
    reply: Plot,
    editor: 'analyst',
  }),
];
