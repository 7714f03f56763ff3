import type { Phrase } from './catalogue.js';
import * as en from './en/index.js';
import { currentLanguage, type Language, perLocale } from './locale.js';
import * as uk from './uk/index.js';

type English = typeof en;
type Area = keyof English;

/** `<area>.<name>`, such as `common.save`. */
export type TextKey = { [A in Area]: `${A}.${keyof English[A] & string}` }[Area];

type PhraseAt<Key> = Key extends `${infer A extends Area}.${infer Name}`
  ? English[A][Name & keyof English[A]]
  : never;
type Placeholders<Text> = Text extends `${string}{${infer Name}}${infer Rest}`
  ? Name | Placeholders<Rest>
  : Text extends { other: infer Other }
    ? 'count' | Placeholders<Other>
    : never;
type Values = Record<string, string | number>;
type ValuesFor<Key> = [Placeholders<PhraseAt<Key>>] extends [never]
  ? [values?: Values]
  : [values: Record<Placeholders<PhraseAt<Key>>, string | number>];

/** The keys of texts that take no values, for tables of labels. */
export type LabelKey = { [Key in TextKey]: [] extends ValuesFor<Key> ? Key : never }[TextKey];

function flatten(areas: Record<Area, Record<string, Phrase>>): Map<string, Phrase> {
  return new Map(
    Object.entries(areas).flatMap(([area, phrases]) =>
      Object.entries(phrases).map(([name, phrase]) => [`${area}.${name}`, phrase] as const),
    ),
  );
}

const CATALOGUES: Record<Language, Map<string, Phrase>> = { en: flatten(en), uk: flatten(uk) };
const plurals = perLocale((locale) => new Intl.PluralRules(locale));
const numbers = perLocale((locale) => new Intl.NumberFormat(locale));

function fill(phrase: Phrase, values: Values): string {
  const text =
    typeof phrase === 'string' ? phrase : (phrase[plurals().select(Number(values.count))] ?? phrase.other!);
  return text.replace(/\{(\w+)\}/g, (placeholder, name: string) => {
    const value = values[name] ?? placeholder;
    return typeof value === 'number' ? numbers().format(value) : value;
  });
}

export function t<Key extends TextKey>(key: Key, ...[values]: ValuesFor<Key>): string {
  return fill(CATALOGUES[currentLanguage()].get(key)!, values ?? {});
}

/** The text for a name that comes from data, such as a metric or an error code, if the area has one. */
export function lookUp(area: Area, name: string): string | undefined {
  const phrase = CATALOGUES[currentLanguage()].get(`${area}.${name}`);
  return phrase === undefined ? undefined : fill(phrase, {});
}
