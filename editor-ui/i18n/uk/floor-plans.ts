import type { Translation } from '../catalogue.js';
import type { floorPlans as english } from '../en/floor-plans.js';

export const floorPlans: Translation<typeof english> = {
  title: 'floorPlans',
};
