import type { Translation } from '../catalogue.js';
import type { planning as english } from '../en/planning.js';

export const planning: Translation<typeof english> = {
  title: 'Планування',
};
