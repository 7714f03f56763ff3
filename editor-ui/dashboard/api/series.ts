import type { Page } from '../../../runtime/model/api/page.js';
import type {
  Plot,
  PlotSettings,
  Series,
  SeriesExportQuery,
  SeriesQuery,
} from '../../../runtime/model/api/series.js';
import { apiUrl, request } from './client.js';

const pathOf = (id: string): string => `plots/${encodeURIComponent(id)}`;

export const getSeries = (query: SeriesQuery): Promise<Series> => request('GET', 'series', { query });
export const seriesCsvUrl = (query: SeriesExportQuery): string => apiUrl('series/csv', query);

export const getPlots = (): Promise<Page<Plot>> => request('GET', 'plots');
export const postPlot = (body: PlotSettings): Promise<Plot> => request('POST', 'plots', { body });
export const putPlot = (id: string, body: PlotSettings): Promise<Plot> =>
  request('PUT', pathOf(id), { body });
export const deletePlot = (id: string): Promise<void> => request('DELETE', pathOf(id));
