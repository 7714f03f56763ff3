import type { Translation } from '../catalogue.js';
import type { device as english } from '../en/device.js';

export const device: Translation<typeof english> = {
  saved: 'Зміни збережено',
  deleted: 'Пристрій видалено',
};
