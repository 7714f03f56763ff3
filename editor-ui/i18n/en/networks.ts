/** By the namespace of an entity id. */
export const networks = {
  meshtastic: 'Meshtastic',
  meshcore: 'MeshCore',
  antihunter: 'AntiHunter',
  station: 'Smart home',
  cbor: 'CBOR sensors',
  scanner: 'Presence scanners',
  drone: 'Drones',
  room: 'Rooms',
  mac: 'Tags by address',
  ibeacon: 'iBeacon',
  eddystone: 'Eddystone',
} as const;
