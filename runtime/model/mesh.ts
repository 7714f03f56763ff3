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
