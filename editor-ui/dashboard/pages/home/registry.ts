/** One entry for each capability. A new kind of tile is one more entry. */
import { html, nothing, type TemplateResult } from 'lit';
import type { Entity } from '../../../../runtime/model/entity.js';
import { formatValue, splitMetric, t } from '../../../i18n/index.js';
import { isHousekeeping, valuesOf } from '../../device/summary.js';
import type { TileSize } from '../../store/home/types.js';
import type { Wish } from '../../store/wishes/types.js';
import { channelOf, type Look, lookOf } from './looks.js';

/** What a tile is drawn from. */
export interface Subject {
  device: Entity;
  /** As its kind's `match` gave them. */
  metrics: string[];
  /** Whether this user can send this device that command. */
  can: (command: string) => boolean;
  wish: (wish: Wish) => void;
}

/** What a tile shows. */
export interface Face extends Look {
  /** It is on, so the tile takes its colour. Absent for what is neither on nor off. */
  active?: boolean;
  /** The one large value. */
  value?: string;
  caption?: string;
  /** What a tap asks for. */
  action?: Wish;
  /** Beside the value, where there is room. */
  detail?: TemplateResult;
  /** Below the name, where there is room. */
  control?: TemplateResult;
}

export interface TileKind {
  name: string;
  /** The default comes first. `large` adds a chart of the first metric. */
  sizes: readonly TileSize[];
  /** Which of these metrics it would show, if it suits them. */
  match(metrics: string[], device: Entity): string[] | undefined;
  face(subject: Subject): Face;
}

const TEMPERATURE = /(^|\.)temp(erature)?$/i;
const HUMIDITY = /(^|\.)(hum|(relative_)?humidity)$/i;
const SETPOINT = /(^|\.)(target_temperature|setpoint)$/i;

/** Suits a device that has a value of this type for each pattern. */
function having(type: 'number' | 'boolean', ...patterns: RegExp[]): TileKind['match'] {
  return (metrics, { values }) => {
    const typed = metrics.filter((metric) => typeof values[metric] === type);
    const found = patterns.flatMap((pattern) => typed.find((metric) => pattern.test(metric)) ?? []);
    return found.length === patterns.length ? found : undefined;
  };
}

/** At a glance, a tenth of a degree is plenty. */
function textOf({ values, units }: Entity, metric = ''): string {
  const value = values[metric];
  const isClimate = [TEMPERATURE, HUMIDITY].some((pattern) => pattern.test(metric));
  return formatValue(
    isClimate && typeof value === 'number' ? Number(value.toFixed(1)) : value,
    units[metric],
  );
}

function switchTo(on: boolean): Wish {
  return { command: { name: on ? 'turn_on' : 'turn_off' }, values: { on }, proof: 'on' };
}

function dimTo(brightness: number): Wish {
  const command = { name: 'set_brightness', params: { brightness } };
  return { command, values: { brightness, on: brightness > 0 }, proof: 'brightness' };
}

function twoValues(icon: Look['icon']): TileKind['face'] {
  return ({ device, metrics: [first, second = ''] }) => ({
    ...lookOf(first),
    value: textOf(device, first),
    detail: html`<fs-icon name=${icon}></fs-icon>
      <span class="visually-hidden">${splitMetric(second).label}</span>${textOf(device, second)}`,
  });
}

/** The first that matches wins. */
export const TILE_KINDS: readonly TileKind[] = [
  {
    name: 'dimmer',
    sizes: ['wide'],
    match: having('number', /^brightness$/),
    face({ device, can, wish }) {
      const brightness = Math.max(0, Math.min(100, device.values.brightness as number));
      const switchable = 'on' in device.valueTimes;
      const active = Boolean(device.values.on ?? brightness);
      // One that reports only its brightness could never confirm a switch.
      const turn = (on: boolean): Wish => (switchable ? switchTo(on) : dimTo(on ? 100 : 0));
      return {
        ...{ icon: 'bulb', tint: 'light', active },
        value: active ? formatValue(brightness, '%') : undefined,
        action: turn(!active),
        control: html`<fs-slider
          label=${t('home.brightnessOf', { name: device.name })}
          .value=${active ? brightness : 0}
          ?disabled=${!can('set_brightness')}
          @change=${({ detail }: CustomEvent<number>) => wish(detail > 0 ? dimTo(detail) : turn(false))}
        ></fs-slider>`,
      };
    },
  },
  {
    name: 'thermostat',
    sizes: ['wide', 'large'],
    match: having('number', TEMPERATURE, SETPOINT),
    face: twoValues('target'),
  },
  {
    name: 'climate',
    sizes: ['wide', 'large'],
    match: having('number', TEMPERATURE, HUMIDITY),
    face: twoValues('water'),
  },
  {
    name: 'switch',
    sizes: ['compact', 'wide'],
    match: having('boolean', /^on$/),
    face({ device, can, wish }) {
      const active = device.values.on === true;
      const other = valuesOf(device).find(({ metric }) => metric !== 'on');
      return {
        ...(device.model === 'light' ? { icon: 'bulb', tint: 'light' } : { icon: 'power', tint: 'power' }),
        active,
        caption: other && `${other.label} ${other.text}`,
        action: switchTo(!active),
        control: html`<button
          class="rocker"
          role="switch"
          aria-label=${device.name}
          aria-checked=${active}
          ?disabled=${!can('turn_on')}
          @click=${() => wish(switchTo(!active))}
        >
          <span><fs-icon name="power"></fs-icon></span>
        </button>`,
      };
    },
  },
  {
    name: 'motion',
    sizes: ['compact', 'wide'],
    match: having('boolean', /(^|\.)motion$/i),
    face({ device, metrics: [metric = ''] }) {
      const active = device.values[metric] === true;
      return { icon: 'motion', tint: 'motion', active, value: t(active ? 'home.motion' : 'home.still') };
    },
  },
  {
    name: 'contact',
    sizes: ['compact', 'wide'],
    match: having('boolean', /(^|\.)open$/i),
    face({ device, metrics: [metric = ''] }) {
      const active = device.values[metric] === true;
      return { icon: 'door', tint: 'warm', active, value: t(active ? 'home.open' : 'home.closed') };
    },
  },
  {
    name: 'generic',
    sizes: ['compact', 'wide', 'large'],
    match: (metrics) =>
      [...new Set([...metrics.filter((one) => !isHousekeeping(channelOf(one))), ...metrics])].slice(0, 2),
    face({ device, metrics: [first, second] }) {
      if (first === undefined) return { ...lookOf(), caption: t('home.noValues') };
      const value = device.values[first];
      return {
        ...lookOf(first),
        active: typeof value === 'boolean' ? value : undefined,
        value: textOf(device, first),
        caption: TEMPERATURE.test(first) ? undefined : splitMetric(first).label,
        detail: html`${second === undefined ? nothing : `${splitMetric(second).label} ${textOf(device, second)}`}`,
      };
    },
  },
];

/** For a device's own tile, or with `pinned` for the extra tile of that one value. */
export function matchKind(
  device: Entity,
  pinned?: string,
): { kind: TileKind; metrics: string[]; sizes: TileSize[] } {
  const offered = pinned === undefined ? valuesOf(device).map(({ metric }) => metric) : [pinned];
  const kind = TILE_KINDS.find((each) => each.match(offered, device))!;
  const metrics = kind.match(offered, device)!;
  const canChart = typeof device.values[metrics[0] ?? ''] === 'number';
  return { kind, metrics, sizes: kind.sizes.filter((size) => size !== 'large' || canChart) };
}
