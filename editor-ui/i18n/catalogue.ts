/** A text, or its plural forms, which the value `count` chooses among. `{name}` marks a value. */
export type Phrase = string | Partial<Record<Intl.LDMLPluralRule, string>>;

/** The Ukrainian catalogue of an area: the keys of the English one, with all four plural forms. */
export type Translation<English> = {
  [Key in keyof English]: English[Key] extends string
    ? string
    : Record<'one' | 'few' | 'many' | 'other', string>;
};
