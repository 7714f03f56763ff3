import { Optional, type Static, Type } from '@sinclair/typebox';
import { type Route, route } from '../../../features/route.js';
import type { Site } from '../../../features/site.js';
import { checkSize } from '../../../model/limits.js';
import { Json, Name } from '../../../model/observation.js';
import { Dictionary, Nullable } from '../../../model/schema.js';
import { Collection } from '../../../store/collection.js';
import type { Store } from '../../../store/store.js';

export const Traces = Type.Array(
  Type.Object({ node_id: Name, sid: Name, cid: Name, label: Optional(Nullable(Name)) }),
  {
    maxItems: 64,
  },
);

const Plot = Type.Object({
  plot_id: Name,
  title: { ...Name, default: '' },
  y_axis_label: { ...Name, default: '' },
  live_mode: Type.Boolean({ default: true }),
  traces: { ...Traces, default: [] },
  options: { ...Dictionary(Json), default: {} },
});
type Plot = Static<typeof Plot>;

const Plots = Type.Object({ plots: Type.Array(Plot, { minItems: 1, maxItems: 3 }) });

const SCOPE = 'global';
const FIRST_PLOT: Plot = {
  plot_id: 'plot-1',
  title: 'Plot 1',
  y_axis_label: '',
  live_mode: true,
  traces: [],
  options: {},
};

/** Apart from the dashboard's plots, which cannot be empty and have no room for a client's options. */
export const savedPlots = ({ writer }: Store): Collection<{ id: string; plots: Plot[]; updatedAt: number }> =>
  new Collection(writer, 'sensor network plots', 1);

function knownFieldsOf({ plot_id, title, y_axis_label, live_mode, traces, options }: Plot): Plot {
  const knownTraces = traces.map(({ node_id, sid, cid, label = null }) => ({ node_id, sid, cid, label }));
  return { plot_id, title, y_axis_label, live_mode, traces: knownTraces, options };
}

export function plotRoutes({ store }: Site): Route[] {
  const path = '/api/plots/config';
  const saved = savedPlots(store);
  return [
    route({ method: 'get', path, summary: 'Get the plots', role: 'viewer', reply: Plots }, async () => ({
      plots: (await saved.get(SCOPE))?.plots ?? [FIRST_PLOT],
    })),
    route(
      { method: 'post', path, summary: 'Replace the plots', role: 'analyst', body: Plots, reply: Plots },
      async ({ body }) => {
        const plots = body.plots.map(knownFieldsOf);
        checkSize(Buffer.from(JSON.stringify(plots)));
        await saved.put({ id: SCOPE, plots, updatedAt: Date.now() });
        return { plots };
      },
    ),
  ];
}
