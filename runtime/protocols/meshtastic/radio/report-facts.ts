// What a radio says of itself and of the nodes that it remembers.
import type { Entity } from '../../../model/entity.js';
import { digest } from '../../../model/fact-ids.js';
import type { Frame } from '../../../model/frame.js';
import type { Observation } from '../../../model/observation.js';
import { MINUTE, SECOND } from '../../../model/time.js';
import { BROADCAST, entityOfNode, isNode, nodeOfId } from '../address.js';
import type { PeerKeys } from '../keys/peer-keys.js';
import type { NodeInfo } from '../messages/client.js';
import { PORT } from '../messages/enums.js';
import type { RadioReport } from '../packet.js';
import { nodeInfo } from '../ports/identity.js';
import type { Fact } from '../ports/port.js';
import { positionFacts } from '../ports/position.js';
import { telemetry } from '../ports/telemetry.js';
import { linkSourceOf } from '../source.js';
import { toLabel } from '../strings.js';

export type EntityLookup = (id: string) => Entity | undefined;

/** A clock that was never set counts from 1970, or from its last start. */
const EARLIEST = Date.UTC(2020, 0);
const CLOCK_SLACK_MS = 5 * MINUTE;

interface DatedFact extends Fact {
  time: number;
}

function believable(seconds: number | undefined, now: number): number | undefined {
  const time = (seconds ?? 0) * SECOND;
  return time >= EARLIEST && time <= now + CLOCK_SLACK_MS ? Math.min(time, now) : undefined;
}

/** Only what the site has missed. A position or a reading of unknown age would pass for new, so it is left out. */
function listedFacts(entry: NodeInfo, now: number, peers: PeerKeys, known?: Entity): DatedFact[] {
  const { num = 0, user, position, device_metrics } = entry;
  const context = { packet: { from: num, to: BROADCAST, portnum: PORT.nodeInfo }, time: now, peers };
  const heardAt = believable(entry.last_heard, now);
  const placedAt = believable(position?.time, now) ?? heardAt;
  const isAfter = (time: number | undefined, knownAt: number | null | undefined): time is number =>
    time !== undefined && time > (knownAt ?? 0) + CLOCK_SLACK_MS;
  const dated = (facts: Fact[], time: number): DatedFact[] => facts.map((fact) => ({ ...fact, time }));
  const wasMissed = isAfter(heardAt, known?.lastSeen);

  const facts: DatedFact[] = [];
  if (user && (wasMissed || !known?.reportedName))
    facts.push(...dated(nodeInfo.facts(user, context), heardAt ?? now));
  if (position && isAfter(placedAt, known?.position?.time))
    facts.push(...dated(positionFacts(position), placedAt));
  if (device_metrics && wasMissed)
    facts.push(...dated(telemetry.facts({ device_metrics }, context), heardAt));
  return facts;
}

function ownFacts(
  { metadata, node_info }: RadioReport,
  radio: number,
  now: number,
  peers: PeerKeys,
): DatedFact[] {
  const firmware = toLabel(metadata?.firmware_version);
  if (firmware) return [{ key: 'firmware', time: now, body: { kind: 'identity', firmware } }];
  if (!node_info) return [];
  // It is here now, whatever its clock says. Its readings follow as packets.
  const { user, position } = node_info;
  return listedFacts({ num: radio, user, position, last_heard: now / SECOND }, now, peers);
}

export function observeReport(
  report: RadioReport,
  frame: Frame,
  peers: PeerKeys,
  entityOf: EntityLookup,
): Observation[] {
  const radio = nodeOfId(report.radio)!;
  const node = report.node_info ? (report.node_info.num ?? 0) : radio;
  if (!isNode(node)) return [];
  const entity = entityOfNode(node);
  const isOwn = node === radio;
  const facts = isOwn
    ? ownFacts(report, radio, frame.time, peers)
    : listedFacts(report.node_info!, frame.time, peers, entityOf(entity));
  return facts.map(({ body, time }) => ({
    // The list comes again with each connection, so an id depends on the content alone.
    id: digest(JSON.stringify([entity, body])),
    entity,
    time,
    source: { ...linkSourceOf(frame), via: entityOfNode(radio), ...(report.private && { private: true }) },
    // Who the radio is, it has just said itself.
    ...(!(isOwn && body.kind === 'identity') && { secondHand: true }),
    ...body,
  }));
}
