export const advice = {
  empty: 'No receivers yet',
  emptyHint: 'Once a receiver has a position, this shows where another would help most.',
  expected: 'Expected error',
  few: 'With fewer than four receivers, signal strength gives only a rough area.',
  suggestions: 'Where one more receiver helps most',
  place: 'Place',
  median: 'Typical',
  worst: 'Worst tenth',
  now: 'Now',
  suggestion: 'Place {number}',
  show: 'Show place {number} on the map',
  alternatives: 'Each place is an alternative, not a further step.',
  caveat:
    'The shading knows only where the receivers stand: it ignores walls, terrain, antennas and radio range, so real errors can be larger.',
} as const;
