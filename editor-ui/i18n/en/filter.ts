export const filter = {
  appliesTo: 'Applies to',
  all: 'All devices',
  hint: 'Pick networks, #tags or devices, or type an id. Any one of them is enough.',
  network: 'Network',
  tag: 'Tag',
  suggestions: 'Suggestions',
  use: 'Use “{text}”',
  more: '{count} more. Type to narrow the list.',
  remove: 'Remove {name}',
} as const;
