/** By the symbol that devices report. Any other is shown as it came. */
export const units = {
  V: 'V',
  mV: 'mV',
  A: 'A',
  mA: 'mA',
  W: 'W',
  Pa: 'Pa',
  hPa: 'hPa',
  dB: 'dB',
  dBm: 'dBm',
  m: 'm',
  mm: 'mm',
  'm/s': 'm/s',
  s: 's',
  ms: 'ms',
  kg: 'kg',
  lx: 'lx',
} as const;
