import type { UserPreferences } from '../../../../runtime/model/api/accounts.js';
import { currentTheme, setTheme } from '../../../components/theme.js';
import { currentLanguage, LANGUAGES, setLanguage, setUnits } from '../../../i18n/index.js';
import { getPreferences, putPreferences } from '../../api/auth.js';

/** The user's choices as the gateway has them. Undefined while nobody is signed in. */
let stored: UserPreferences | undefined;

/** What the user has never chosen stays as this browser has it. */
export async function adoptPreferences(): Promise<void> {
  stored = undefined;
  const preferences = await getPreferences();
  const language = LANGUAGES.find((code) => code === preferences.language);
  const theme = preferences.theme === 'auto' ? 'system' : preferences.theme;
  if (language && language !== currentLanguage()) setLanguage(language);
  if (theme && theme !== currentTheme()) setTheme(theme);
  if (preferences.units) setUnits(preferences.units);
  stored = preferences;
}

export function forgetPreferences(): void {
  stored = undefined;
}

/** Takes any choice that the browser saved, and keeps those that follow the user. */
export async function storePreference(name: string, value: string): Promise<void> {
  if (!stored || !['language', 'theme', 'units'].includes(name)) return;
  stored = { ...stored, [name]: value === 'system' ? 'auto' : value };
  await putPreferences(stored);
}
