import type { Translation } from '../catalogue.js';
import type { sensors as english } from '../en/sensors.js';

export const sensors: Translation<typeof english> = {
  device: 'пристрій',
  environment: 'довкілля',
  air_quality: 'якість повітря',
  power: 'живлення',
  health: 'здоров’я',
  host: 'хост',
  local_stats: 'статистика радіо',
  net: 'мережа',
  node: 'вузол',
  detection: 'виявлення',
  paxcounter: 'лічильник пристроїв',
  range_test: 'перевірка дальності',
  atak: 'ATAK',
};
