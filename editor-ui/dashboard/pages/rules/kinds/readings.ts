import { html, type TemplateResult } from 'lit';
import { t, unitSymbol } from '../../../../i18n/index.js';
import { type Fields, WEEK_S } from '../fields.js';
import { amount, listed, MISSING, span } from '../phrases.js';
import { matching, type Metrics, metricSuggestions, patternLabel, unitOf } from '../vocabulary.js';
import type { ConditionOf, Kind } from './kind.js';

const DIRECTIONS = ['either', 'rise', 'fall'] as const;

function metricHint(metric: string, metrics: Metrics): string {
  if (!metric) return t('rules.metricHint');
  const names = matching(metrics, metric);
  if (names.length === 0) return t('rules.metricUnknown');
  return metric.includes('*')
    ? t('rules.metricMatches', { names: listed(names, 'conjunction') })
    : patternLabel(metric);
}

function metricField<When extends { metric: string }>(
  fields: Fields<When>,
  metrics: Metrics,
): TemplateResult {
  const { metric } = fields.value;
  return html`<fs-combobox
    class="wide"
    custom
    label=${t('rules.metric')}
    hint=${metricHint(metric, metrics)}
    .options=${metricSuggestions(metrics)}
    .value=${metric}
    @change=${fields.setter('metric')}
    @choose=${fields.setter('metric')}
  ></fs-combobox>`;
}

export const threshold: Kind<ConditionOf<'threshold'>> = {
  icon: 'overview',
  start: { type: 'threshold', metric: '', deadband: 0, forS: 0 },
  keys: ['metric', 'value', 'unit', 'limit', 'duration'],
  sentence({ metric, above, below, forS }, { metrics }) {
    const unit = unitOf(metrics, metric);
    const side = below === undefined ? 'above' : above === undefined ? 'below' : 'outside';
    const sentence = t(`rules.says.${side}`, {
      metric: patternLabel(metric) || MISSING,
      above: amount(above, unit),
      below: amount(below, unit),
    });
    return forS ? t('rules.says.lasting', { sentence, duration: span(forS) }) : sentence;
  },
  form(fields, { metrics }) {
    const unit = unitSymbol(unitOf(metrics, fields.value.metric));
    return html`${[
      metricField(fields, metrics),
      fields.number('above', 'rules.above', { unit, optional: true }),
      fields.number('below', 'rules.below', { unit, optional: true }),
      fields.number('deadband', 'rules.deadband', { unit, min: 0, hint: 'rules.deadbandHint' }),
      fields.duration('forS', 'rules.for', { hint: 'rules.forHint' }),
    ]}`;
  },
  problem({ metric, above, below }) {
    if (!metric) return t('rules.needMetric');
    if (above === undefined && below === undefined) return t('rules.needLimit');
    return (below ?? -Infinity) > (above ?? Infinity) ? t('rules.crossedLimits') : undefined;
  },
};

export const rate: Kind<ConditionOf<'rate'>> = {
  icon: 'chart',
  start: { type: 'rate', metric: '', direction: 'either', change: 5, withinS: 600 },
  keys: ['metric', 'value', 'unit', 'limit', 'duration', 'detail'],
  sentence: ({ metric, direction, change, withinS }, { metrics }) =>
    t(`rules.says.${direction}`, {
      metric: patternLabel(metric) || MISSING,
      change: amount(change, unitOf(metrics, metric)),
      duration: span(withinS),
    }),
  form(fields, { metrics }) {
    const unit = unitSymbol(unitOf(metrics, fields.value.metric));
    const directions = DIRECTIONS.map((value) => ({ value, label: t(`rules.direction.${value}`) }));
    return html`${[
      metricField(fields, metrics),
      fields.choice('direction', 'rules.direction', directions),
      fields.number('change', 'rules.change', { unit, min: 0 }),
      fields.duration('withinS', 'rules.within', { min: 1, max: WEEK_S }),
    ]}`;
  },
  problem({ metric, change }) {
    if (!metric) return t('rules.needMetric');
    return change === 0 ? t('rules.needChange') : undefined;
  },
};
