export const observations = {
  kind: 'Kind',
  allKinds: 'Everything',
  'kind.position': 'Position',
  'kind.reading': 'Reading',
  'kind.sighting': 'Reception',
  'kind.identity': 'Identity',
  'kind.message': 'Message',
  'kind.event': 'Event',
  heardBy: 'Heard by {name}',
  older: 'Show older',
  limit: 'Only the latest {count} are shown here. The API has the rest.',
} as const;
