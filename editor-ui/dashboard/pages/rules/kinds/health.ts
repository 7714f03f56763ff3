import { html } from 'lit';
import { DAY, SECOND, t } from '../../../../i18n/index.js';
import { amount, span } from '../phrases.js';
import type { ConditionOf, Kind } from './kind.js';

const SUBJECTS = ['each', 'all'] as const;

export const silence: Kind<ConditionOf<'silence'>> = {
  icon: 'signal',
  start: { type: 'silence', of: 'each' },
  keys: ['duration'],
  sentence: ({ of, afterS }) =>
    afterS === undefined
      ? t(`rules.says.offline.${of}`)
      : t(`rules.says.silent.${of}`, { duration: span(afterS) }),
  form(fields) {
    const subjects = SUBJECTS.map((value) => ({ value, label: t(`rules.of.${value}`) }));
    return html`${[
      fields.choice('of', 'rules.of', subjects),
      fields.duration('afterS', 'rules.after', { min: 1, optional: true, hint: 'rules.afterHint' }),
    ]}`;
  },
};

export const battery: Kind<ConditionOf<'battery'>> = {
  icon: 'battery',
  start: { type: 'battery', belowPercent: 20 },
  keys: ['value', 'unit', 'limit'],
  sentence({ belowPercent, emptyWithinDays: days }) {
    const limit = amount(belowPercent, '%');
    return days
      ? t('rules.says.sinking', { limit, duration: span((days * DAY) / SECOND) })
      : t('rules.says.battery', { limit });
  },
  form: (fields) =>
    html`${[
      fields.number('belowPercent', 'rules.below', { unit: '%', min: 0, max: 100 }),
      fields.number('emptyWithinDays', 'rules.emptyWithin', {
        unit: t('filter.days'),
        min: 0.01,
        max: 90,
        optional: true,
        hint: 'rules.emptyWithinHint',
      }),
    ]}`,
};

export const split: Kind<ConditionOf<'split'>> = {
  icon: 'scissors',
  start: { type: 'split', minCutOff: 1 },
  keys: ['value'],
  sentence: ({ minCutOff }) =>
    minCutOff > 1 ? t('rules.says.largeSplit', { limit: minCutOff }) : t('rules.says.split'),
  form: (fields) =>
    html`${fields.number('minCutOff', 'rules.minCutOff', { min: 1, integer: true })}
      <p class="wide muted">${t('rules.splitHint')}</p>`,
};

export const source: Kind<ConditionOf<'source'>> = {
  icon: 'mast',
  start: { type: 'source' },
  keys: ['source', 'detail'],
  aboutGateway: true,
  sentence: () => t('rules.says.source'),
  form: () => html`<p class="wide muted">${t('rules.sourceHint')}</p>`,
};

export const disk: Kind<ConditionOf<'disk'>> = {
  icon: 'disk',
  start: { type: 'disk', belowFreeMegabytes: 250 },
  keys: ['value', 'unit', 'limit'],
  aboutGateway: true,
  sentence: (when) => t('rules.says.disk', { limit: amount(when.belowFreeMegabytes, t('rules.megabytes')) }),
  form: (fields) =>
    fields.number('belowFreeMegabytes', 'rules.freeBelow', { unit: t('rules.megabytes'), min: 1 }),
};
