import type { Translation } from '../catalogue.js';
import type { weather as english } from '../en/weather.js';

export const weather: Translation<typeof english> = {
  title: 'Погода',
};
