import type { Entity } from '../../../../runtime/model/entity.js';
import type { Suggestion } from '../../../components/combobox.js';
import type { Option } from '../../../components/index.js';
import { metricLabel, splitMetric, unitSymbol } from '../../../i18n/index.js';

/** The numeric metrics that devices report, each with its unit. */
export type Metrics = Map<string, string | undefined>;

/** What this site has for a rule to speak of. */
export interface Vocabulary {
  metrics: Metrics;
  /** Null until they have come. */
  fences: Option[] | null;
  channels: string[];
}

export function metricsOf(devices: Entity[]): Metrics {
  const metrics: Metrics = new Map();
  for (const { values, units } of devices) {
    for (const name in values)
      if (typeof values[name] === 'number') metrics.set(name, metrics.get(name) ?? units[name]);
  }
  return metrics;
}

export function matching(metrics: Metrics, pattern: string): string[] {
  const parts = pattern.split(/\*+/).map((part) => part.replace(/[\\^$.+?()[\]{}|]/g, '\\$&'));
  const expression = new RegExp(`^${parts.join('.*')}$`);
  return [...metrics.keys()].filter((name) => expression.test(name));
}

/** A pattern has a unit only if all that it matches agree. */
export function unitOf(metrics: Metrics, pattern: string): string | undefined {
  const units = new Set(matching(metrics, pattern).map((name) => metrics.get(name)));
  return units.size === 1 ? [...units][0] : undefined;
}

/** A pattern stays in view: `*.temp` does not cover every thermometer. */
export function patternLabel(pattern: string): string {
  if (/^\*\.[^*.]+$/.test(pattern)) return `${splitMetric(pattern).label} (${pattern})`;
  return pattern.includes('*') ? pattern : metricLabel(pattern);
}

/** Every metric, and a pattern for each quantity that several sensors measure. */
export function metricSuggestions(metrics: Metrics): Suggestion[] {
  const patterns = [...metrics.keys()].map((name) => name.replace(/^.+\./, '*.')).sort();
  const shared = patterns.filter((pattern, index) => pattern === patterns[index + 1]);
  const suggest = (value: string, unit?: string): Suggestion => ({
    value,
    label: [patternLabel(value), unitSymbol(unit)].filter(Boolean).join(', '),
    detail: value,
  });
  return [
    ...[...new Set(shared)].map((pattern) => suggest(pattern, unitOf(metrics, pattern))),
    ...[...metrics].map(([name, unit]) => suggest(name, unit)),
  ].sort((a, b) => a.label.localeCompare(b.label));
}
