/** Between a node's config and the text in the fields that edit it. */
import type { ConfigProblem, SensorConfig } from '../../../../runtime/model/api/commissioning.js';
import type { Json } from '../../../../runtime/model/observation.js';

export type Sensor = SensorConfig['sensors'][number];

/** One pin or parameter. */
export interface SettingRow {
  name: string;
  text: string;
  /** What it was loaded with, kept until the text is edited: text alone cannot tell `118` from `"118"`. */
  loaded?: Json;
}

export type ChannelRow = Record<'cid' | 'unit' | 'qmask', string>;

export interface SensorDraft extends Record<'sid' | 'stype' | 'bus' | 'period_ms', string> {
  pins: SettingRow[];
  params: SettingRow[];
  chans: ChannelRow[];
}

export interface Draft extends Record<
  'cfg_id' | 'publish_period_ms' | 'max_batch_samples' | 'jitter_ms',
  string
> {
  cfg_schema: number;
  offline_cache: boolean;
  groups: string[];
  sensors: SensorDraft[];
}

export const FIRST_CONFIG: Omit<SensorConfig, 'applies_to' | 'cfg_id'> = {
  cfg_schema: 1,
  groups: ['all'],
  defaults: { publish_period_ms: 5000, max_batch_samples: 1, jitter_ms: 250, offline_cache: false },
  sensors: [],
};

function textOf(value: Json): string {
  if (Array.isArray(value)) return value.map(textOf).join(', ') + (value.length < 2 ? ',' : '');
  return typeof value === 'object' ? JSON.stringify(value) : String(value);
}

/** `21`, `0x76` and `true` are what they look like, a comma makes a list, and the rest is text. */
function valueOf(text: string): Json {
  if (text.includes(','))
    return text
      .split(',')
      .filter((item) => item.trim())
      .map(valueOf);
  const word = text.trim();
  if (word === 'true' || word === 'false') return word === 'true';
  return /^(-?\d{1,15}(\.\d+)?|0x[\da-f]{1,12})$/i.test(word) ? Number(word) : word;
}

const rowsOf = (settings: Record<string, Json>): SettingRow[] =>
  Object.entries(settings).map(([name, loaded]) => ({ name, text: textOf(loaded), loaded }));

const filled = (rows: SettingRow[]): SettingRow[] => rows.filter(({ name, text }) => (name + text).trim());

const settingsOf = (rows: SettingRow[]): Record<string, Json> =>
  Object.fromEntries(
    filled(rows).map(({ name, text, loaded }) => [
      name.trim(),
      loaded === undefined ? valueOf(text) : loaded,
    ]),
  );

/** Anything but a number is passed on, for the gateway to name. */
const numberOf = (text: string): Json | undefined => (text.trim() ? valueOf(text) : undefined);

export function sensorDraftOf({ sid, stype, bus, pins, params, chans, period_ms }: Sensor): SensorDraft {
  return {
    sid,
    stype,
    bus: String(bus),
    period_ms: String(period_ms ?? ''),
    pins: rowsOf(pins),
    params: rowsOf(params),
    chans: chans.map(({ cid, unit, qmask }) => ({ cid, unit, qmask: String(qmask ?? '') })),
  };
}

export function draftOf(
  { cfg_schema, groups, defaults, sensors }: typeof FIRST_CONFIG,
  cfg_id: string,
): Draft {
  return {
    cfg_schema,
    cfg_id,
    groups,
    publish_period_ms: String(defaults.publish_period_ms),
    max_batch_samples: String(defaults.max_batch_samples),
    jitter_ms: String(defaults.jitter_ms),
    offline_cache: defaults.offline_cache,
    sensors: sensors.map(sensorDraftOf),
  };
}

/** The document as it was typed. It is a `SensorConfig` once the gateway has found no fault in it. */
export function documentOf(draft: Draft, nid: string): object {
  return {
    cfg_schema: draft.cfg_schema,
    cfg_id: draft.cfg_id.trim(),
    applies_to: nid,
    groups: draft.groups,
    defaults: {
      publish_period_ms: numberOf(draft.publish_period_ms),
      max_batch_samples: numberOf(draft.max_batch_samples),
      jitter_ms: numberOf(draft.jitter_ms),
      offline_cache: draft.offline_cache,
    },
    sensors: draft.sensors.map(({ sid, stype, bus, pins, params, chans, period_ms }) => ({
      sid: sid.trim(),
      stype: stype.trim(),
      bus: Number(bus),
      pins: settingsOf(pins),
      params: settingsOf(params),
      chans: chans.map(({ cid, unit, qmask }) => ({
        cid: cid.trim(),
        unit: unit.trim(),
        qmask: numberOf(qmask),
      })),
      period_ms: numberOf(period_ms),
    })),
  };
}

/** The mistakes that a document cannot carry to the gateway: rows without a name, or with another's. */
export function rowProblems({ sensors }: Draft): ConfigProblem[] {
  return sensors.flatMap((sensor, index) =>
    (['pins', 'params'] as const).flatMap((list) => {
      const names = filled(sensor[list]).map(({ name }) => name.trim());
      return names
        .filter((name, at) => !name || names.indexOf(name) < at)
        .map((name): ConfigProblem => ({
          path: ['sensors', index, list, name],
          code: name ? 'duplicate' : 'missing',
          message: '',
        }));
    }),
  );
}

/** `cfg-001`, or one more than the highest of that form. */
export function nextConfigId(taken: string[]): string {
  const highest = Math.max(0, ...taken.map((id) => Number(/^cfg-(\d{1,9})$/.exec(id)?.[1] ?? 0)));
  return `cfg-${String(highest + 1).padStart(3, '0')}`;
}

/** A copy of a list in which `items` take the place of one entry. */
export function replacing<Item>(list: Item[], index: number, ...items: Item[]): Item[] {
  return [...list.slice(0, index), ...items, ...list.slice(index + 1)];
}
