import type { Translation } from '../catalogue.js';
import type { publicView as english } from '../en/public-view.js';

export const publicView: Translation<typeof english> = {
  title: 'Публічна мапа',
};
