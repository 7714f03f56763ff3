import type { Translation } from '../catalogue.js';
import type { filter as english } from '../en/filter.js';

export const filter: Translation<typeof english> = {
  appliesTo: 'Для яких пристроїв',
  all: 'Усі пристрої',
  hint: 'Виберіть мережі, #мітки чи пристрої або введіть ідентифікатор. Досить одного збігу.',
  network: 'Мережа',
  tag: 'Мітка',
  suggestions: 'Підказки',
  use: 'Використати «{text}»',
  more: 'Ще {count}. Уточніть запит.',
  remove: 'Прибрати {name}',
};
