import type { Translation } from '../catalogue.js';
import type { propagation as english } from '../en/propagation.js';

export const propagation: Translation<typeof english> = {
  title: 'Покриття',
};
