/** How loud each level is in this browser. */
import { type Level, LEVELS } from '../../../components/alarm-style.js';
import { loadPreference, savePreference } from '../../../preferences.js';

export interface SoundSetting {
  muted: boolean;
  /** In per cent. */
  volume: number;
}

const VOLUMES = Array.from({ length: 101 }, (_, volume) => String(volume));

function load(level: Level): SoundSetting {
  return {
    muted: loadPreference(`sound.${level}.muted`, ['true']) !== undefined,
    volume: Number(loadPreference(`sound.${level}.volume`, VOLUMES) ?? 70),
  };
}

const settings = new Map(LEVELS.map((level) => [level, load(level)]));

// Muting in one tab must silence the others too.
window.addEventListener('storage', () => LEVELS.forEach((level) => settings.set(level, load(level))));

export const settingOf = (level: Level): SoundSetting => settings.get(level)!;

export function isAudible(level: Level): boolean {
  const { muted, volume } = settingOf(level);
  return !muted && volume > 0;
}

export function changeSetting(level: Level, change: Partial<SoundSetting>): void {
  settings.set(level, { ...settingOf(level), ...change });
  for (const [name, value] of Object.entries(change)) savePreference(`sound.${level}.${name}`, String(value));
}
