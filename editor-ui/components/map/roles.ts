/** Drawn inside a marker's shape, in the same box. A companion or a client is the plain shape. */
export const ROLE_GLYPHS = {
  repeater: 'M0-4.8l4.4 7.8h-8.8z',
  room: 'M-3.3-3.3h6.6v6.6h-6.6z',
  sensor: 'M-2.8 0a2.8 2.8 0 1 0 5.6 0a2.8 2.8 0 1 0-5.6 0z',
};

export type MarkedRole = keyof typeof ROLE_GLYPHS;

/** MeshCore's roles, and Meshtastic's. */
const ROLES = new Map<string, MarkedRole>([
  ...['repeater', 'router', 'router_late', 'router_client'].map((name) => [name, 'repeater'] as const),
  ['room', 'room'],
  ['sensor', 'sensor'],
]);

export function markedRole(role: string | null | undefined): MarkedRole | undefined {
  return role ? ROLES.get(role.toLowerCase()) : undefined;
}
