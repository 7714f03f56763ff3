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

  needNumber: 'Введіть число.',
  badNumber: 'Введіть число, як-от 1500 або 2,5.',
  atLeast: 'Щонайменше {limit}',
  atMost: 'Щонайбільше {limit}',
  unitOf: 'Одиниця для поля «{name}»',
  seconds: 'с',
  minutes: 'хв',
  hours: 'год',
  days: 'дн.',
};
