import type { Translation } from '../catalogue.js';
import type { tracking as english } from '../en/tracking.js';

export const tracking: Translation<typeof english> = {
  title: 'tracking',
};
