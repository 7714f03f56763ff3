// Everything that a visitor can be sent is declared here, field by field.
import { Optional, type Static, Type } from '@sinclair/typebox';
import { MeshLink, MeshRoute, RoutePoint } from '../mesh.js';
import { EntityId, Name } from '../observation.js';
import { Latitude, Longitude, Nullable, OneOf, Shape, Time } from '../schema.js';

export const PUBLIC_NETWORKS = ['meshtastic', 'meshcore'] as const;

/** Which of the public facts are shown, and how exactly. */
export const PublicScope = Shape({
  networks: Type.Array(OneOf(PUBLIC_NETWORKS), {
    minItems: 1,
    uniqueItems: true,
    default: [...PUBLIC_NETWORKS],
  }),
  tag: Type.String({ maxLength: 40, default: '', description: 'Only the nodes with it. Empty for all' }),
  blurM: Type.Integer({
    minimum: 0,
    maximum: 50_000,
    default: 0,
    description: 'Each node is put in the middle of a square this wide',
  }),
  fixedPositions: Type.Boolean({ default: false, description: 'Show the positions that were set by hand' }),
});
export type PublicScope = Static<typeof PublicScope>;

export const PublicViewSettings = Shape(
  {
    enabled: Type.Boolean(),
    title: Type.String({ maxLength: 80, default: '' }),
    ...PublicScope.properties,
    onlineMap: Type.Boolean({
      default: false,
      description: "Tell visitors the tile server's address, with any key in it",
    }),
    turnstile: Type.Boolean({ default: false, description: "Visitors must pass Cloudflare's check" }),
    siteKey: Type.String({ maxLength: 100, default: '' }),
    secret: Optional(
      Type.String({
        maxLength: 200,
        writeOnly: true,
        description: "Turnstile's secret key. Absent keeps the saved one, and empty removes it",
      }),
    ),
    hasSecret: Optional(Type.Boolean({ readOnly: true })),
  },
  { title: 'PublicViewSettings' },
);
export type PublicViewSettings = Static<typeof PublicViewSettings>;

export const PublicInfo = Shape({
  title: Type.String(),
  offlineTiles: Type.Boolean({ description: 'Whether `/api/v1/public/tiles.pmtiles` exists' }),
  onlineTiles: Optional(Shape({ url: Type.String(), attribution: Type.String() })),
  challenge: Optional(
    Shape({ siteKey: Type.String() }, { description: 'Present while the visitor has yet to pass the check' }),
  ),
});
export type PublicInfo = Static<typeof PublicInfo>;

export const ChallengeAnswer = Shape({ token: Type.String({ minLength: 1, maxLength: 2048 }) });

export const PublicNode = Shape({
  id: EntityId,
  namespace: Name,
  name: Type.String(),
  role: Optional(Name),
  lat: Latitude,
  lon: Longitude,
  accuracyM: Optional(Type.Number()),
  lastSeen: Time,
  lateAt: Nullable(Time),
  offlineAt: Nullable(Time),
});
export type PublicNode = Static<typeof PublicNode>;

export const PublicLink = Shape(
  Type.Pick(MeshLink, ['a', 'b', 'forward', 'backward', 'lastTime']).properties,
);
export type PublicLink = Static<typeof PublicLink>;

export const PublicRoute = Shape({
  ...Type.Pick(MeshRoute, ['id', 'time', 'namespace', 'packetType']).properties,
  points: Type.Array(Type.Pick(RoutePoint, ['part', 'certainty', 'entity'])),
});
export type PublicRoute = Static<typeof PublicRoute>;

/** On `/api/v1/public/live`, a `snapshot` and then `changes`, at least every six seconds. */
export const PublicMessage = Shape(
  {
    type: OneOf(['snapshot', 'changes']),
    now: Time,
    nodes: Type.Array(PublicNode),
    removed: Type.Array(EntityId),
    links: Type.Array(PublicLink, { description: 'One with no packets either way has ended' }),
    routes: Type.Array(PublicRoute),
  },
  { title: 'PublicMessage' },
);
export type PublicMessage = Static<typeof PublicMessage>;
