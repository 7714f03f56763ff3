import type { Translation } from '../catalogue.js';
import type { schedules as english } from '../en/schedules.js';

export const schedules: Translation<typeof english> = {
  title: 'schedules',
};
