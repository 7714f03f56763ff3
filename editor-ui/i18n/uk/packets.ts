import type { Translation } from '../catalogue.js';
import type { packets as english } from '../en/packets.js';

export const packets: Translation<typeof english> = {
  description: 'Усі пакети в тому вигляді, як вони надійшли; спершу нові',
  pause: 'Призупинити',
  resume: 'Продовжити',
  search: 'Пошук за топіком',
  source: 'Джерело',
  allSources: 'Усі джерела',
  result: 'Результат',
  anyResult: 'Будь-який результат',
  anyProblem: 'Будь-яка проблема',
  time: 'Час',
  topic: 'Топік',
  size: 'Розмір',
  accepted: 'Прийнято',
  'outcome.rejected': 'Відхилено',
  'outcome.skipped': 'Пропущено',
  'outcome.dropped': 'Втрачено',
  none: 'Пакетів ще немає',
  noneHint: 'Тут з’являється все, що отримують джерела, навіть якщо це не вдалося прочитати.',
  noMatch: 'Таких пакетів немає',
  noMatchHint: 'Самі пакети зберігаються не так довго, як їхні лічильники.',

  title: 'Пакет {seq}',
  raw: 'Сирі байти',
  emptyPayload: 'Вміст порожній.',
  cut: 'Збережено лише перші {size}.',
  decoded: 'Розібрані поля',
  undecoded: 'Жоден із запущених декодерів не може прочитати цей пакет.',
  observations: 'Спостереження',
  noObservations: 'Цей пакет не приніс нічого нового.',
};
