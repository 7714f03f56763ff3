import type { Translation } from '../catalogue.js';
import type { settings as english } from '../en/settings.js';

export const settings: Translation<typeof english> = {
  title: 'Налаштування',
  'tab.users': 'Користувачі',
  'tab.sign-in': 'Вхід',
  'tab.tokens': 'Токени',
  'tab.broker': 'Брокер',
  'tab.firewall': 'Брандмауер',
  'tab.public-view': 'Публічна мапа',
  'tab.modules': 'Модулі',
  'tab.audit': 'Журнал аудиту',
};
