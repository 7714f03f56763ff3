export const mesh = {
  title: 'Mesh',

  roleHint: 'For a node that reports a wrong role, or none. Companions and sensors do not relay.',
  roleReported: 'As it reports',
  'role.repeater': 'Repeater',
  'role.room': 'Room server',
  'role.companion': 'Companion',
  'role.sensor': 'Sensor',
};
