// What is known of each type of device. A type that is not here works too, without units or a list of commands.
import type { DeviceType } from '../../model/api/station.js';

interface Entry extends Pick<DeviceType, 'category'> {
  /** Each state key, with its unit if that is known. */
  state: Record<string, string | null>;
  commands?: string[];
  events?: string[];
  periodic?: true;
}

const REGISTRY: Record<string, Entry> = {
  climate: {
    category: 'sensor',
    state: { temperature: '°C', humidity: '%', pressure: null },
    periodic: true,
  },
  pir: { category: 'sensor', state: { motion: null }, events: ['motion_detected', 'motion_cleared'] },
  'switch-pir': {
    category: 'sensor',
    state: { motion: null, button: null },
    events: ['button_press', 'motion_detected', 'motion_cleared'],
  },
  light: {
    category: 'actuator',
    state: { on: null, brightness: '%' },
    commands: ['toggle', 'turn_on', 'turn_off', 'set_brightness'],
    events: ['turned_on', 'turned_off'],
  },
};

const COMMANDS_OF_ALL = ['reboot', 'factory_reset', 'ota_update'];

export const DEVICE_TYPES: DeviceType[] = Object.entries(REGISTRY).map(
  ([id, { category, state, commands = [], events = [], periodic = false }]) => ({
    id,
    category,
    capabilities: Object.keys(state),
    commands: [...commands, ...COMMANDS_OF_ALL],
    events,
    periodic,
  }),
);

export const deviceTypeOf = (id: string | undefined): DeviceType | undefined =>
  DEVICE_TYPES.find((type) => type.id === id);

/** Of those keys that have one. */
export function unitsOf(type: string | undefined, keys: string[]): Record<string, string> | undefined {
  if (type === undefined || !Object.hasOwn(REGISTRY, type)) return undefined;
  const units = Object.entries(REGISTRY[type]!.state).filter(([key, unit]) => unit && keys.includes(key));
  return units.length > 0 ? (Object.fromEntries(units) as Record<string, string>) : undefined;
}
