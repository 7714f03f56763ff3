import type { Translation } from '../catalogue.js';
import type { notifications as english } from '../en/notifications.js';

export const notifications: Translation<typeof english> = {
  title: 'Сповіщення',
  description: 'Куди надсилаються тривоги і чи вони дійшли.',
  none: 'Сповіщення не налаштовано',
  noneHint:
    'Тривоги можна надсилати на вебхук, у ntfy, поштою або через MQTT. У редакторі потоків відкрийте вузол notify на вкладці Alarms, укажіть адресу й натисніть Deploy.',
  openEditor: 'Відкрити редактор потоків',
  askAdmin: 'Це може зробити адміністратор.',
  unsetHint: 'Нічого не надсилає, доки його вузол у редакторі потоків не має адреси.',

  'channel.webhook': 'Вебхук',
  'channel.ntfy': 'ntfy',
  'channel.mail': 'Пошта',
  'channel.mqtt': 'MQTT',
  'state.unset': 'Не налаштовано',
  'state.ok': 'Працює',
  'state.failing': 'Збій',
  'state.disabled': 'Зупинено',
  waiting: 'У черзі',
  oldest: 'Найдавніше в черзі',
  lastDelivered: 'Остання доставка',
  test: 'Надіслати пробне',
  testDelivered: 'Пробне сповіщення доставлено.',
  testFailed: 'Пробне сповіщення не доставлено.',

  log: 'Журнал доставки',
  notification: 'Сповіщення',
  notifier: 'Канал',
  state: 'Стан',
  'any.notifier': 'Усі канали',
  'any.state': 'Будь-який стан',
  'delivery.waiting': 'У черзі',
  'delivery.delivered': 'Доставлено',
  'delivery.failed': 'Не доставлено',
  attempts: { one: '{count} спроба', few: '{count} спроби', many: '{count} спроб', other: '{count} спроби' },
  lastFailure: 'Останній збій: {detail}',
  removed: 'Видалений канал',
  emptyLog: 'Ще нічого не надіслано',
  emptyLogHint: 'Кожне сповіщення з’явиться тут і чекатиме, доки його вдасться доставити.',
  noMatch: 'Нічого не знайдено',
};
