import type { Plot, PlotSettings, SeriesExportQuery } from '../../../../runtime/model/api/series.js';
import type { Loading } from '../loading.js';

export type { Plot, PlotSettings };
export type PlotTrace = PlotSettings['traces'][number];
export type PlotRange = PlotSettings['range'];
export type CsvStep = SeriesExportQuery['step'];

export interface PlotsState extends Loading {
  byId: Record<string, Plot>;
  order: string[];
  /** False until the first answer. */
  ready: boolean;
}
