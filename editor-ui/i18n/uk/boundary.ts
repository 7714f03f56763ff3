import type { Translation } from '../catalogue.js';
import type { boundary as english } from '../en/boundary.js';

export const boundary: Translation<typeof english> = {
  radiusKm: 'Радіус, км',
  import: 'Імпортувати файл багатокутника',
  remove: 'Прибрати межу',
  tooLarge: 'Файл більший за 1 МБ.',
  notJson: 'Файл не є JSON: {cause}',
  noPoints: 'У файлі немає списку «points».',
  fewPoints: 'Для багатокутника потрібні три різні точки.',
  badPoint: 'Точка {number} не є широтою та довготою, саме в такому порядку.',
};
