import type { Translation } from '../catalogue.js';
import type { causes as english } from '../en/causes.js';

export const causes: Translation<typeof english> = {
  malformed: 'Пошкоджений або обірваний',
  too_large: 'Завеликий',
  too_deep: 'Надто глибока вкладеність',
  invalid: 'Некоректне спостереження',
  not_a_map: 'Не є кадром датчика',
  unsupported_version: 'Непідтримувана версія',
  unknown_type: 'Невідомий тип кадру',
  missing_node_id: 'Немає ідентифікатора вузла',
  node_mismatch: 'Ідентифікатор вузла не збігається з топіком',
  no_key: 'Немає ключа каналу',
  bad_channel: 'Частину значень датчика не прочитано',
  encrypted_direct_message: 'Зашифроване особисте повідомлення',
  command: 'Команда для вузла',
  slow_subscriber: 'Підписник перестав читати повідомлення',
  outbox: 'Вихідні повідомлення, що не дочекалися надсилання',
  entities: 'Забагато пристроїв',
  store: 'Сховище не змогло їх прийняти',
  live_viewers: 'Панель не встигала за оновленнями',
};
