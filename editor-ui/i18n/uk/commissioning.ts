import type { Translation } from '../catalogue.js';
import type { commissioning as english } from '../en/commissioning.js';

export const commissioning: Translation<typeof english> = {
  title: 'commissioning',
};
