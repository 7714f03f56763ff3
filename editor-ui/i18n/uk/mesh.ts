import type { Translation } from '../catalogue.js';
import type { mesh as english } from '../en/mesh.js';

export const mesh: Translation<typeof english> = {
  title: 'Меш-мережа',

  roleHint: 'Для вузла, що повідомляє хибну роль або жодної. Компаньйони й датчики не ретранслюють.',
  roleReported: 'Як повідомляє сам',
  'role.repeater': 'Ретранслятор',
  'role.room': 'Сервер кімнати',
  'role.companion': 'Компаньйон',
  'role.sensor': 'Датчик',
};
