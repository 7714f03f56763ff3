import type { Translation } from '../catalogue.js';
import type { units as english } from '../en/units.js';

export const units: Translation<typeof english> = {
  V: 'В',
  mV: 'мВ',
  A: 'А',
  mA: 'мА',
  W: 'Вт',
  Pa: 'Па',
  hPa: 'гПа',
  dB: 'дБ',
  dBm: 'дБм',
  m: 'м',
  mm: 'мм',
  'm/s': 'м/с',
  s: 'с',
  ms: 'мс',
  kg: 'кг',
  lx: 'лк',
  km: 'км',
  ft: 'фт',
  mi: 'мил.',
  mph: 'миль/год',
  kΩ: 'кОм',
  'µg/m³': 'мкг/м³',
  'µR/h': 'мкР/год',
};
