/** By the namespace of an entity id. */
export const networks = {
  meshtastic: 'Meshtastic',
  cbor: 'CBOR sensors',
} as const;
