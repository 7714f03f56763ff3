import { html } from 'lit';
import type { Level } from '../../../../components/alarm-style.js';
import type { Option } from '../../../../components/index.js';
import { t } from '../../../../i18n/index.js';
import { levelOptions, WEEK_S } from '../fields.js';
import { listed, quoted } from '../phrases.js';
import type { Vocabulary } from '../vocabulary.js';
import type { ConditionOf, Kind } from './kind.js';

export const HOLD = { min: 1, max: WEEK_S, hint: 'rules.holdHint' } as const;

const COMMON_EVENTS = [
  'geofence.enter',
  'geofence.exit',
  'geofence.dwell',
  'sensor.detected',
  'message.alert',
  'key.mismatch',
  'routing.error',
];

const asOptions = (values: string[]): Option[] => values.map((value) => ({ value, label: value }));

const fromLevel = (sentence: string, level: Level): string =>
  level === 'info' ? sentence : t('rules.says.fromLevel', { sentence, level: t(`alarms.level.${level}`) });

function fenceName(id: string, { fences }: Vocabulary): string {
  return fences ? (fences.find(({ value }) => value === id)?.label ?? t('rules.deletedFence')) : id;
}

export const geofence: Kind<ConditionOf<'geofence'>> = {
  icon: 'fence',
  start: { type: 'geofence', fences: [], minLevel: 'info' },
  keys: ['geofence', 'event'],
  ownLevel: true,
  sentence({ fences, minLevel }, vocabulary) {
    const names = listed(quoted(fences.map((id) => fenceName(id, vocabulary))));
    return fromLevel(
      fences.length > 0 ? t('rules.says.fences', { names }) : t('rules.says.anyFence'),
      minLevel,
    );
  },
  form(fields, vocabulary) {
    const known = vocabulary.fences ?? [];
    const deleted = fields.value.fences
      .filter((id) => !known.some(({ value }) => value === id))
      .map((value) => ({ value, label: fenceName(value, vocabulary) }));
    return html`${[
      fields.list('fences', 'rules.fences', {
        options: [...known, ...deleted],
        strict: true,
        empty: 'rules.everyFence',
        hint: known.length > 0 ? 'rules.fencesHint' : 'rules.noFences',
      }),
      fields.choice('minLevel', 'rules.minLevel', levelOptions()),
    ]}`;
  },
};

export const event: Kind<ConditionOf<'event'>> = {
  icon: 'pulse',
  start: { type: 'event', names: [], minLevel: 'info', holdS: 300 },
  keys: ['event', 'detail', 'channel'],
  ownLevel: true,
  sentence: ({ names, minLevel }) =>
    fromLevel(
      names.length > 0 ? t('rules.says.events', { names: listed(names) }) : t('rules.says.anyEvent'),
      minLevel,
    ),
  form: (fields) =>
    html`${[
      fields.list('names', 'rules.events', {
        options: asOptions(COMMON_EVENTS),
        empty: 'rules.everyEvent',
        hint: 'rules.eventsHint',
      }),
      fields.choice('minLevel', 'rules.minLevel', levelOptions()),
      fields.duration('holdS', 'rules.hold', HOLD),
    ]}`,
};

export const message: Kind<ConditionOf<'message'>> = {
  icon: 'message',
  start: { type: 'message', phrases: [], channels: [], holdS: 300 },
  keys: ['text', 'channel'],
  sentence({ phrases, channels }) {
    const sentence =
      phrases.length > 0
        ? t('rules.says.phrases', { phrases: listed(quoted(phrases)) })
        : t('rules.says.anyMessage');
    return channels.length > 0
      ? t('rules.says.onChannel', { sentence, channels: listed(channels) })
      : sentence;
  },
  form: (fields, { channels }) =>
    html`${[
      fields.list('phrases', 'rules.phrases', { hint: 'rules.phrasesHint' }),
      fields.list('channels', 'rules.channels', {
        options: asOptions(channels),
        empty: 'rules.everyChannel',
      }),
      fields.duration('holdS', 'rules.hold', HOLD),
    ]}`,
};
