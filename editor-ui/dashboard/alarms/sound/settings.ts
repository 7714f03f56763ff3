/** How loud each tone is in this browser. */
import type { ToneName } from '../../../../runtime/model/api/alarms.js';
import { LEVELS } from '../../../components/alarm-style.js';
import { loadPreference, savePreference } from '../../../preferences.js';

export interface SoundSetting {
  muted: boolean;
  /** In per cent. */
  volume: number;
}

export const TONE_NAMES: readonly ToneName[] = [...LEVELS, 'drone'];

const VOLUMES = Array.from({ length: 101 }, (_, volume) => String(volume));

function load(tone: ToneName): SoundSetting {
  return {
    muted: loadPreference(`sound.${tone}.muted`, ['true']) !== undefined,
    volume: Number(loadPreference(`sound.${tone}.volume`, VOLUMES) ?? 70),
  };
}

const settings = new Map(TONE_NAMES.map((tone) => [tone, load(tone)]));

// Muting in one tab must silence the others too.
window.addEventListener('storage', () => TONE_NAMES.forEach((tone) => settings.set(tone, load(tone))));

export const settingOf = (tone: ToneName): SoundSetting => settings.get(tone)!;

export function isAudible(tone: ToneName): boolean {
  const { muted, volume } = settingOf(tone);
  return !muted && volume > 0;
}

export function changeSetting(tone: ToneName, change: Partial<SoundSetting>): void {
  settings.set(tone, { ...settingOf(tone), ...change });
  for (const [name, value] of Object.entries(change)) savePreference(`sound.${tone}.${name}`, String(value));
}
