import type { Translation } from '../catalogue.js';
import type { shell as english } from '../en/shell.js';

export const shell: Translation<typeof english> = {
  overview: 'Огляд',
  devices: 'Пристрої',
  messages: 'Повідомлення',
  packets: 'Пакети',
  more: 'Більше',
  advanced: 'Розширені',
  editor: 'Редактор потоків',
  navigation: 'Головне меню',
  breadcrumbs: 'Шлях до сторінки',
  back: 'Назад',
  skip: 'Перейти до вмісту',
  demo: 'Демо',
  version: 'Версія {version}',

  'live.connecting': 'З’єднання',
  'live.connected': 'Наживо',
  'live.disconnected': 'Немає зв’язку',
  connectionLost: 'Немає зв’язку зі шлюзом, тож дані можуть бути застарілими. Відновлюємо з’єднання…',

  notFound: 'Такої сторінки немає',
  forbidden: 'Ваша роль не має доступу до цієї сторінки',
  toOverview: 'Перейти до огляду',
  pageFailed: 'Не вдалося завантажити сторінку',
  pageFailedHint: 'Шлюз недоступний або його оновили.',
  reload: 'Перезавантажити',
};
