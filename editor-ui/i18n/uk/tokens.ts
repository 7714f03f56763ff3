import type { Translation } from '../catalogue.js';
import type { tokens as english } from '../en/tokens.js';

export const tokens: Translation<typeof english> = {
  title: 'Токени',
};
