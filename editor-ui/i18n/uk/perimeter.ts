import type { Translation } from '../catalogue.js';
import type { perimeter as english } from '../en/perimeter.js';

export const perimeter: Translation<typeof english> = {
  title: 'Периметр',
  'tab.detectors': 'Детектори',
  'tab.inventory': 'Перелік',
  'tab.targets': 'Цілі',
  'tab.drones': 'Дрони',
};
