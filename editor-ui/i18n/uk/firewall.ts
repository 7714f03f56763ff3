import type { Translation } from '../catalogue.js';
import type { firewall as english } from '../en/firewall.js';

export const firewall: Translation<typeof english> = {
  title: 'Брандмауер',
};
