import { loadPreference, savePreference } from '../preferences.js';

export const THEMES = ['light', 'dark', 'system'] as const;
export type Theme = (typeof THEMES)[number];

const systemIsDark = matchMedia('(prefers-color-scheme: dark)');
let theme = loadPreference('theme', THEMES) ?? 'system';

/** CSS follows the class by itself; canvases repaint on `theme-change`. */
function applyTheme(): void {
  const dark = theme === 'system' ? systemIsDark.matches : theme === 'dark';
  document.documentElement.classList.toggle('dark', dark);
  document.documentElement.style.colorScheme = dark ? 'dark' : 'light';
  window.dispatchEvent(new Event('theme-change'));
}

export function startTheme(): void {
  systemIsDark.addEventListener('change', applyTheme);
  applyTheme();
}

export function currentTheme(): Theme {
  return theme;
}

export function setTheme(next: Theme): void {
  theme = next;
  savePreference('theme', next);
  applyTheme();
}
