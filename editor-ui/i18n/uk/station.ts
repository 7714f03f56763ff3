import type { Translation } from '../catalogue.js';
import type { station as english } from '../en/station.js';

export const station: Translation<typeof english> = {
  waiting: 'Очікує новий пристрій',
  adopt: 'Прийняти',
  adopted: 'Пристрій прийнято',
  dismiss: 'Прибрати',
  showAll: 'Показати всі ({total})',
  heartbeat: 'На зв’язку',
  zone: 'Зона',
  token: 'Токен пристрою',
  tokenHint: 'Дає пристрою змогу звітувати через HTTP. Для MQTT не потрібен.',
  issue: 'Видати',
  renew: 'Оновити',
  revoke: 'Відкликати',
  renewTitle: 'Оновити токен?',
  revokeTitle: 'Відкликати токен?',
  tokenEnds: 'Теперішній токен пристрою одразу перестане діяти.',
  tokenOnce: 'Скопіюйте його зараз: більше його не буде видно. Пристрій надсилає його як X-Device-Token.',
  tokenIssued: 'Видано {time}',
  tokenRevoked: 'Токен відкликано',
};
