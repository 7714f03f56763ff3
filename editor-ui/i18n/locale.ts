import { loadPreference, savePreference } from '../preferences.js';

export const LANGUAGES = ['en', 'uk'] as const;
export type Language = (typeof LANGUAGES)[number];

const browserLocales: readonly string[] = typeof navigator === 'undefined' ? [] : navigator.languages;
const languageOf = (tag: string): Language | undefined =>
  LANGUAGES.find((code) => code === tag.split('-')[0]);

/** Keeps the viewer's region, so that English in Britain has a 24-hour clock. */
function localeFor(language: Language): string {
  try {
    return new Intl.Locale(browserLocales.find((tag) => languageOf(tag) === language) ?? language).toString();
  } catch {
    // Some Linux browsers report tags such as `en-US@posix`, which Intl refuses.
    return language;
  }
}

let language = loadPreference('language', LANGUAGES) ?? browserLocales.map(languageOf).find(Boolean) ?? 'en';
let locale = localeFor(language);

export function currentLanguage(): Language {
  return language;
}

/** The tag to give to `Intl`. */
export function currentLocale(): string {
  return locale;
}

/** The app answers `language-change` by building its elements anew, so no other element needs to listen. */
export function setLanguage(next: Language): void {
  language = next;
  locale = localeFor(next);
  savePreference('language', next);
  if (typeof window !== 'undefined') window.dispatchEvent(new Event('language-change'));
}

/** Makes an `Intl` object once per locale: making one costs far more than using it. */
export function perLocale<Formatter>(create: (locale: string) => Formatter): () => Formatter {
  const made = new Map<string, Formatter>();
  return () => {
    if (!made.has(locale)) made.set(locale, create(locale));
    return made.get(locale)!;
  };
}
