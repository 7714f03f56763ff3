import type { Translation } from '../catalogue.js';
import type { messages as english } from '../en/messages.js';

export const messages: Translation<typeof english> = {
  channels: 'Канали',
  all: 'Усі канали',
  unnamed: 'Без каналу',
  unknownSender: 'Невідомий відправник',
  to: 'для {name}',
  private: 'Приватне',
  none: 'Повідомлень ще немає',
  noneHint: 'Текстові повідомлення з mesh-мережі з’являтимуться тут одразу після надходження.',
};
