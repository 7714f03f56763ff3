import { Optional, type Static, Type } from '@sinclair/typebox';
import { EntityId, Name } from './observation.js';
import { Latitude, Longitude, OneOf, Shape, Time } from './schema.js';

export const RoutePoint = Shape({
  part: OneOf(['origin', 'relay', 'receiver']),
  certainty: OneOf(['sure', 'guess', 'unknown'], {
    description: '`guess`: the likeliest of several candidates. `unknown`: no node fits',
  }),
  entity: Optional(EntityId),
  prefix: Optional(Type.String({ ...Name, description: "The relay as the packet's path names it" })),
  candidates: Optional(Type.Array(EntityId, { description: 'For a guess, the nodes that it could be' })),
  lat: Optional(Latitude),
  lon: Optional(Longitude),
  snr: Optional(Type.Number({ description: 'dB, as this node heard the one before' })),
});
export type RoutePoint = Static<typeof RoutePoint>;

/** The way that one packet took to one receiver. Only two sure points in a row make a link. */
export const MeshRoute = Shape(
  {
    id: Name,
    time: Time,
    namespace: Name,
    packet: Optional(Name),
    packetType: Optional(Name),
    sender: Optional(Name),
    private: Optional(Type.Boolean()),
    points: Type.Array(RoutePoint),
  },
  { title: 'MeshRoute' },
);
export type MeshRoute = Static<typeof MeshRoute>;

/** Two nodes of which one has heard the other within the last 24 hours. `a` sorts before `b`. */
export const MeshLink = Shape(
  {
    a: EntityId,
    b: EntityId,
    forward: Type.Integer({ description: 'Packets from `a` to `b`' }),
    backward: Type.Integer({ description: 'Packets from `b` to `a`' }),
    lastTime: Time,
    snr: Optional(Type.Number({ description: 'dB, the latest that was measured' })),
  },
  { title: 'MeshLink' },
);
export type MeshLink = Static<typeof MeshLink>;

export const MeshPeer = Shape({ entity: EntityId, count: Type.Integer(), lastTime: Time });
export type MeshPeer = Static<typeof MeshPeer>;

export const MeshPeers = Shape({
  incoming: Type.Array(MeshPeer, { description: 'Those that it heard, the busiest first' }),
  outgoing: Type.Array(MeshPeer, { description: 'Those that heard it, the busiest first' }),
});
export type MeshPeers = Static<typeof MeshPeers>;

export const MeshObserver = Shape({
  entity: EntityId,
  online: Type.Boolean({ description: 'Its status is recent and does not say offline' }),
  feeding: Type.Boolean({ description: 'It has passed on a packet recently' }),
  statusTime: Optional(Time),
  packetTime: Optional(Time),
});
export type MeshObserver = Static<typeof MeshObserver>;

export const CriticalRelay = Shape({
  entity: EntityId,
  cutOff: Type.Integer({ description: 'How many nodes would lose the rest of the mesh with it' }),
});
export type CriticalRelay = Static<typeof CriticalRelay>;

/** How many routes passed a node within the last 10 minutes. */
export const MeshHeat = Shape({ entity: EntityId, count: Type.Integer() });
export type MeshHeat = Static<typeof MeshHeat>;

/** One of the last few packets that crossed a link. */
export const LinkPacket = Shape({
  time: Time,
  packet: Name,
  packetType: Optional(Name),
  origin: Optional(EntityId),
  receiver: EntityId,
});
export type LinkPacket = Static<typeof LinkPacket>;

export const NEIGHBOUR_KINDS = ['manual', 'automatic', 'learned'] as const;

/** Two MeshCore nodes that hear each other, which tells apart relays that share a prefix. `a` sorts before `b`. */
export const MeshNeighbours = Shape(
  {
    a: EntityId,
    b: EntityId,
    kind: OneOf(NEIGHBOUR_KINDS),
    count: Type.Integer({ description: 'The packets that proved it' }),
    lastTime: Optional(Time),
  },
  { title: 'MeshNeighbours' },
);
export type MeshNeighbours = Static<typeof MeshNeighbours>;

export const MeshStats = Shape(
  {
    resolving: Type.Boolean({ description: 'A `field-routes` node is running' }),
    routes: Type.Integer({ description: 'Since the gateway started' }),
    hops: Shape(
      { sure: Type.Integer(), guess: Type.Integer(), unknown: Type.Integer() },
      { description: 'The relays in MeshCore paths since the gateway started' },
    ),
    links: Type.Integer(),
    neighbours: Shape({ manual: Type.Integer(), automatic: Type.Integer(), learned: Type.Integer() }),
  },
  { title: 'MeshStats' },
);
export type MeshStats = Static<typeof MeshStats>;
