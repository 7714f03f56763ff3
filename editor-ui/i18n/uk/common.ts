import type { Translation } from '../catalogue.js';
import type { common as english } from '../en/common.js';

export const common: Translation<typeof english> = {
  save: 'Зберегти',
  cancel: 'Скасувати',
  close: 'Закрити',
  delete: 'Видалити',
  retry: 'Спробувати ще раз',
  copy: 'Копіювати',
  copied: 'Скопійовано',
  loading: 'Завантаження…',
  yes: 'Так',
  no: 'Ні',
  never: 'Ніколи',
  justNow: 'щойно',
  bytes: '{count} Б',
  clearFilters: 'Скинути фільтри',
  pages: 'Сторінки',
  previousPage: 'Попередня сторінка',
  newer: 'Новіші',
  older: 'Давніші',
  nextPage: 'Наступна сторінка',
  pageRange: '{first}–{last} із {total}',
  unreachable: 'Шлюз не відповідає. Перевірте, чи він запущений і доступний у мережі.',
  httpError: 'Шлюз відповів помилкою {status}.',

  language: 'Мова',
  theme: 'Тема',
  'theme.light': 'Світла',
  'theme.dark': 'Темна',
  'theme.system': 'Як у системі',

  'status.online': 'На зв’язку',
  'status.late': 'Запізнюється',
  'status.offline': 'Без зв’язку',
  'status.unknown': 'Не був на зв’язку',
};
