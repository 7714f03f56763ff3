export const tracking = {
  title: 'Tracking',
  'tab.targets': 'Targets',
  'tab.plan': 'Floor plan',
  'tab.survey': 'Calibration',
  'tab.advice': 'Advice',
  site: 'Site',
  siteName: { one: '{name} · {count} receiver', other: '{name} · {count} receivers' },
  showSite: 'Show the whole site',

  empty: 'Nothing is tracked yet',
  emptyHint:
    'Tracking finds devices that have no GPS by how loudly your receivers hear them. It works best with four or more receivers around the area, each with a position.',
  noNode:
    'No track node is running, so nothing is being located. An administrator can add one in the flow editor.',
  track: 'Track',
  start: 'Start tracking',
  what: 'Devices, tags or networks',
  howLong: 'How long',
  forGood: 'Until stopped',
  timed: 'For a time',
  duration: 'Duration',
  started: 'Tracking started',

  runs: 'Being tracked',
  everything: 'Every device that is heard',
  left: '{time} left',
  stop: 'Stop',
  stopped: 'Tracking stopped',

  estimates: 'Estimated positions',
  waiting: 'No estimate yet. One appears when a receiver with a position hears a target directly.',
  estimate: 'Estimated from signal strength',
  radiusHint: 'A target is within its circle about 19 times in 20.',
  radius: '95% radius',
  receiverCount: { one: '{count} receiver', other: '{count} receivers' },
  fewReceivers: 'Too few receivers for more than a rough area',
  more: 'and {count} more',

  receivers: 'Receivers',
  heard: 'Heard lately: {heard} of {total}.',
  silent: 'Silent: {names}.',
  spacing: 'They are about {distance} apart.',
  noReceivers: 'No receiver with a position has heard anything yet.',
  unplaced: {
    one: '{count} receiver cannot help until it has a position: {names}.',
    other: '{count} receivers cannot help until they have a position: {names}.',
  },
  place: 'Place receivers',

  learning: 'What the site has learnt',
  'learnt.little':
    'Little so far, so estimates are cautious and their circles wide. It learns as targets move about.',
  'learnt.some': 'It is getting to know its receivers. Estimates sharpen as targets cover more ground.',
  'learnt.much': 'It knows its receivers well, and relies on that.',
  surveyed: 'Calibrated receivers: {surveyed} of {total}.',
  forget: 'Forget what was learnt',
  forgetText:
    'Every site starts learning afresh, and estimates are rougher for a while. Do this after changing antennas or rearranging the place. A calibration is kept.',
  forgetAction: 'Forget',
  forgotten: 'Learning starts afresh',
} as const;
