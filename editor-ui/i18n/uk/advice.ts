import type { Translation } from '../catalogue.js';
import type { advice as english } from '../en/advice.js';

export const advice: Translation<typeof english> = {
  title: 'advice',
};
