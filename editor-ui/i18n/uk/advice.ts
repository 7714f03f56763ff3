import type { Translation } from '../catalogue.js';
import type { advice as english } from '../en/advice.js';

export const advice: Translation<typeof english> = {
  empty: 'Приймачів ще немає',
  emptyHint: 'Щойно приймач матиме позицію, тут буде видно, де ще один допоможе найбільше.',
  expected: 'Очікувана похибка',
  few: 'Коли приймачів менше чотирьох, рівень сигналу вказує лише приблизну ділянку.',
  suggestions: 'Де ще один приймач допоможе найбільше',
  place: 'Місце',
  median: 'Типова',
  worst: 'Найгірші 10%',
  now: 'Зараз',
  suggestion: 'Місце {number}',
  show: 'Показати місце {number} на мапі',
  alternatives: 'Це варіанти на вибір, а не послідовні кроки.',
  caveat:
    'Заливка враховує лише розташування приймачів, без стін, рельєфу, антен і дальності зв’язку, тож справжні похибки можуть бути більшими.',
};
