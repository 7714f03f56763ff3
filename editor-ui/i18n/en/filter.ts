/** The device filter, and the other fields that forms share. */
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

  needNumber: 'Enter a number.',
  badNumber: 'Enter a number such as 1500 or 2.5.',
  atLeast: 'At least {limit}',
  atMost: 'At most {limit}',
  unitOf: 'Unit of “{name}”',
  seconds: 'seconds',
  minutes: 'minutes',
  hours: 'hours',
  days: 'days',
} as const;
