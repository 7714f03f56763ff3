// Ports that tell how the mesh hangs together.
import { defined } from '../../shared/defined.js';
import { addresseeOf, entityOfNode, isNode } from '../address.js';
import { nameIn, ROUTING_ERRORS } from '../messages/enums.js';
import { NeighborInfo, RouteDiscovery, Routing } from '../messages/payloads.js';
import { decode } from '../protobuf/decode.js';
import { fromJson, isRecord } from '../protobuf/from-json.js';
import { toName } from '../strings.js';
import { type Context, event, type Fact, type Port } from './port.js';

/** Radios list up to 10 neighbours or 8 relays. The bound keeps one forged packet from naming thousands of nodes. */
const MAX_LISTED = 32;
const SNR_UNITS_PER_DB = 4;
const UNKNOWN_SNR_DB = -32;

interface Link {
  from: number;
  to: number;
  snr: number | undefined;
  /** Absent where an unlisted relay could lie between the two. */
  hops: 0 | undefined;
}

function linkFacts(purpose: string, { from, to, snr, hops }: Link): Fact[] {
  if (!isNode(from) || !isNode(to) || from === to) return [];
  const [entity, receiver] = [entityOfNode(from), entityOfNode(to)];
  const body = defined<Fact['body']>({ kind: 'sighting', entity, receiver, snr, hops, secondHand: true });
  return [{ key: `${purpose}/${from}/${to}`, body }];
}

function neighbourFacts({ node_id, neighbors = [] }: NeighborInfo, { packet }: Context): Fact[] {
  const snrByNode = new Map(neighbors.slice(0, MAX_LISTED).map(({ node_id = 0, snr = 0 }) => [node_id, snr]));
  const to = node_id || packet.from;
  return [...snrByNode].flatMap(([from, snr]) => linkFacts('neighbour', { from, to, snr, hops: 0 }));
}

export const neighbourInfo: Port<NeighborInfo> = {
  decode: (bytes) => decode(NeighborInfo, bytes),
  facts: neighbourFacts,
  jsonFacts: (payload, context) =>
    isRecord(payload) ? neighbourFacts(fromJson(NeighborInfo, payload), context) : [],
};

/** One direction of a traceroute, as far as it has come. `snrs[i]` is what `nodes[i + 1]` measured. */
interface Leg {
  nodes: number[];
  snrs: (number | null)[];
}

function knownSnr(db: unknown): number | null {
  return typeof db === 'number' && Number.isFinite(db) && db !== UNKNOWN_SNR_DB ? db : null;
}

function legOf(
  start: number,
  relays: number[] = [],
  end: number,
  snrs: number[] = [],
  hasArrived = false,
): Leg {
  // The last node adds a measurement but not itself, so one SNR more than relays means that the leg is complete.
  const isComplete = hasArrived || snrs.length > relays.length;
  const nodes = [start, ...relays, ...(isComplete ? [end] : [])].slice(0, MAX_LISTED);
  return { nodes, snrs: snrs.slice(0, nodes.length - 1).map((snr) => knownSnr(snr / SNR_UNITS_PER_DB)) };
}

function hopFacts(direction: string, { nodes, snrs }: Leg): Fact[] {
  return nodes.slice(1).flatMap((to, index) => {
    // Firmware that measures also marks the relays that stayed anonymous. Older firmware leaves them out.
    const hops = index < snrs.length ? 0 : undefined;
    return linkFacts(direction, { from: nodes[index]!, to, snr: snrs[index] ?? undefined, hops });
  });
}

function entitiesOf({ nodes }: Leg): (string | null)[] {
  return nodes.map((node) => (isNode(node) ? entityOfNode(node) : null));
}

function listOf<Item>(value: unknown, convert: (item: unknown) => Item): Item[] {
  return Array.isArray(value) ? value.slice(0, MAX_LISTED).map(convert) : [];
}

export const traceroute: Port<RouteDiscovery> = {
  decode: (bytes) => decode(RouteDiscovery, bytes),
  facts({ route, snr_towards, route_back, snr_back }, { packet: { from, to, request_id } }) {
    if (!request_id) {
      const soFar = legOf(from, route, to, snr_towards);
      const request = event('traceroute', 'traceroute.request', 'info', { to: addresseeOf(to) });
      return [request, ...hopFacts('towards', soFar)];
    }
    // A reply travels from the target to whoever asked.
    const towards = legOf(to, route, from, snr_towards, true);
    const back = legOf(from, route_back, to, snr_back);
    const reply = event('traceroute', 'traceroute.reply', 'info', {
      to: addresseeOf(to),
      requestId: request_id,
      route: entitiesOf(towards),
      snrTowards: towards.snrs,
      routeBack: entitiesOf(back),
      snrBack: back.snrs,
    });
    return [reply, ...hopFacts('towards', towards), ...hopFacts('back', back)];
  },
  /** JSON has replies only, and long names in place of node numbers, so no link can be drawn from it. */
  jsonFacts(payload, { packet }) {
    if (!isRecord(payload)) return [];
    const knownName = (name: unknown): string | null =>
      typeof name === 'string' && name !== 'Unknown' ? toName(name) : null;
    return [
      event('traceroute', 'traceroute.reply', 'info', {
        to: addresseeOf(packet.to),
        routeNames: listOf(payload.route, knownName),
        snrTowards: listOf(payload.snr_towards, knownSnr),
        routeBackNames: listOf(payload.route_back, knownName),
        snrBack: listOf(payload.snr_back, knownSnr),
      }),
    ];
  },
};

export const routing: Port<Routing> = {
  decode: (bytes) => decode(Routing, bytes),
  facts({ route_request, route_reply, error_reason }, { packet }) {
    const data = { to: addresseeOf(packet.to), requestId: packet.request_id };
    if (route_request ?? route_reply) return [event('routing', 'routing.discovery', 'info', data)];
    if (!error_reason) return [event('routing', 'routing.ack', 'info', data)];
    return [
      event('routing', 'routing.error', 'notice', { ...data, reason: nameIn(ROUTING_ERRORS, error_reason) }),
    ];
  },
};
