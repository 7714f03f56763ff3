import { metricLabel, splitMetric } from '../../../i18n/index.js';
import { deviceName } from '../../store/devices/selectors.js';
import type { DevicesState } from '../../store/devices/types.js';
import type { PlotTrace } from '../../store/plots/types.js';

/** Names traces by what tells them apart. The plot's title is not repeated. */
export function traceLabels(traces: readonly PlotTrace[], devices: DevicesState, title: string): string[] {
  return traces.map(({ entity, metric, label }) => {
    if (label) return label;
    const name = deviceName(devices, entity);
    const quantity = splitMetric(metric).label;
    const siblings = traces.filter((other) => other.entity === entity && other.metric !== metric);
    if (siblings.some((other) => splitMetric(other.metric).label === quantity))
      return `${name} · ${metricLabel(metric)}`;
    return quantity === title ? name : `${name} · ${quantity}`;
  });
}
