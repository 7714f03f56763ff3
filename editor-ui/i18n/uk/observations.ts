import type { Translation } from '../catalogue.js';
import type { observations as english } from '../en/observations.js';

export const observations: Translation<typeof english> = {
  kind: 'Тип',
  allKinds: 'Усі записи',
  'kind.position': 'Розташування',
  'kind.reading': 'Показники',
  'kind.sighting': 'Прийом',
  'kind.identity': 'Відомості',
  'kind.message': 'Повідомлення',
  'kind.event': 'Подія',
  heardBy: 'Приймач: {name}',
  older: 'Показати давніші',
  limit: 'Тут показано лише останні {count}. Решта доступна через API.',
};
