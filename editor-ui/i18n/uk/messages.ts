import type { Translation } from '../catalogue.js';
import type { messages as english } from '../en/messages.js';

export const messages: Translation<typeof english> = {
  channels: 'Канали',
  all: 'Усі канали',
  unnamed: 'Без каналу',
  unknownSender: 'Невідомий відправник',
  unverified: 'не перевірено',
  to: 'для {name}',
  private: 'Приватне',
  none: 'Повідомлень ще немає',
  noneHint: 'Текстові повідомлення з mesh-мережі з’являтимуться тут одразу після надходження.',
  direct: 'Особисті',
  with: 'Особисто: {name}',
  noneDirect: 'Тут з’являтиметься ваше листування з цим пристроєм.',
  reply: 'Відповісти особисто: {name}',
  write: 'Написати повідомлення',
  writeTo: 'Повідомлення для {name}',
  keys: 'Enter надсилає. Shift+Enter починає новий рядок.',
  choose: 'Щоб написати, виберіть канал або дайте відповідь відправникові.',
  readOnly: 'Надсилати повідомлення можуть лише оператори.',
  noChat: 'У мережі цього пристрою немає чату.',
  noWay:
    'Жодне з’єднання не може надсилати в цей канал. Потрібен підключений радіомодуль із цим каналом або вузол commands для брокера.',
  'state.queued': 'У черзі',
  'state.waiting': 'Надіслано, ще не підтверджено',
  'state.sent': 'Надіслано',
  'state.confirmed': 'Доставлено',
  'state.relayed': 'Почуто мережею',
  'state.failed': 'Помилка',
  'state.timeout': 'Не підтверджено',
};
