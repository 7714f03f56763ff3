import type { Translation } from '../catalogue.js';
import type { data as english } from '../en/data.js';

export const data: Translation<typeof english> = {
  title: 'data',
};
