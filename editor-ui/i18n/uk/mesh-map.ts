import type { Translation } from '../catalogue.js';
import type { meshMap as english } from '../en/mesh-map.js';

export const meshMap: Translation<typeof english> = {
  title: 'Маршрути',
};
