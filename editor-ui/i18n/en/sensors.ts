/** By the prefix that a decoder gives its metrics. A name that a device's owner chose is shown as it is. */
export const sensors = {
  device: 'device',
  environment: 'environment',
  air_quality: 'air quality',
  power: 'power',
  health: 'health',
  host: 'host',
  local_stats: 'radio statistics',
  net: 'network',
  node: 'node',
  detection: 'detection',
  paxcounter: 'device counter',
  range_test: 'range test',
  atak: 'ATAK',
} as const;
