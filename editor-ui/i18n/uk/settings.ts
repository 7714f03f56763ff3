import type { Translation } from '../catalogue.js';
import type { settings as english } from '../en/settings.js';

export const settings: Translation<typeof english> = {
  title: 'Налаштування',
};
