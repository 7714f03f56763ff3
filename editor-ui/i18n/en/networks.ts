/** By the namespace of an entity id. */
export const networks = {
  meshtastic: 'Meshtastic',
  meshcore: 'MeshCore',
  cbor: 'CBOR sensors',
} as const;
