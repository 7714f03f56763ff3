import type { Decoder, Frame, Interpretation, Skip } from '../../model/frame.js';
import type { Observation, Source } from '../../model/observation.js';
import { entityOfNode, isNode, nodeOfId } from './address.js';
import { createKeyring, type KeyOptions, type Keyring } from './keys/keyring.js';
import { PacketIds, packetKeyOf } from './packet-ids.js';
import {
  type GatewayStatus,
  isDirectMessage,
  isJsonPacket,
  type MeshtasticFrame,
  type Packet,
} from './packet.js';
import { parseFrame } from './parse.js';
import { factsOf } from './ports/index.js';
import type { Fact } from './ports/port.js';
import { isReplay } from './ports/store-forward.js';
import { signalOf } from './reception.js';
import { linkSourceOf, PROTOCOL, sourceOf } from './source.js';
import { toName } from './strings.js';

function nothingBut(code: string, message: string): Interpretation {
  return { observations: [], skipped: { code, message } };
}

function skipOf(packet: Packet): Skip | undefined {
  if (isJsonPacket(packet) || !packet.undecryptable) return undefined;
  return isDirectMessage(packet)
    ? { code: 'encrypted_direct_message', message: 'No private key opens this direct message' }
    : { code: 'no_key', message: `No key opens channel ${JSON.stringify(toName(packet.channel_id))}` };
}

function receptionOf(packet: Packet, packetKey: string, receiver: string): Fact {
  // A replay bears the author's number, but what the gateway heard was the router.
  return isReplay(packet)
    ? {
        key: `replayed/${receiver}`,
        body: { kind: 'sighting', receiver, packet: packetKey, secondHand: true },
      }
    : {
        key: `heard/${receiver}`,
        body: { kind: 'sighting', receiver, packet: packetKey, ...signalOf(packet) },
      };
}

/** What Meshtastic gateways publish over MQTT. The constructor throws `InputError` on a key that it cannot read. */
export class MeshtasticDecoder implements Decoder<MeshtasticFrame> {
  readonly protocol = PROTOCOL;
  private readonly keyring: Keyring;
  private readonly ids = new PacketIds();

  constructor(options: KeyOptions = {}) {
    this.keyring = createKeyring(options);
  }

  parse(frame: Frame): MeshtasticFrame {
    return parseFrame(frame, this.keyring);
  }

  interpret(decoded: MeshtasticFrame, frame: Frame): Interpretation {
    if ('from' in decoded) return this.interpretPacket(decoded, frame);
    if ('status' in decoded) return this.interpretStatus(decoded, frame);
    return nothingBut('downlink', 'A request for a gateway to transmit, not a packet that it heard');
  }

  private interpretPacket(packet: Packet, frame: Frame): Interpretation {
    if (!isNode(packet.from)) return nothingBut('no_sender', 'The packet names no node as its sender');
    const { time } = frame;
    const gateway = nodeOfId(packet.gateway_id);
    const via = gateway === undefined ? undefined : entityOfNode(gateway);
    const packetKey = packetKeyOf(packet, time);

    const facts = factsOf(packet, time, this.keyring.peers);
    if (via && gateway !== packet.from) facts.push(receptionOf(packet, packetKey, via));

    const source = sourceOf(packet, frame, via, this.keyring.channels);
    const observations = this.observe(facts, packet.from, packetKey, source, time);
    const skipped = skipOf(packet);
    return skipped ? { observations, skipped } : { observations };
  }

  private interpretStatus({ gateway_id, status }: GatewayStatus, frame: Frame): Interpretation {
    const gateway = nodeOfId(gateway_id);
    if (gateway === undefined) return nothingBut('no_sender', 'The status topic names no gateway');
    // The broker retains a status and repeats it to each subscriber, so it is no sign of life.
    const fact: Fact = {
      key: status,
      body: { kind: 'event', name: `gateway.${status}`, level: 'info', secondHand: true },
    };
    const key = `status/${gateway}/${frame.time}`;
    return { observations: this.observe([fact], gateway, key, linkSourceOf(frame), frame.time) };
  }

  private observe(facts: Fact[], sender: number, key: string, source: Source, time: number): Observation[] {
    const entity = entityOfNode(sender);
    // Each gets a source of its own, since a flow may change one observation and not the next.
    return facts.map((fact) => ({
      id: this.ids.idOf(key, fact, time),
      entity,
      time,
      source: { ...source },
      ...fact.body,
    }));
  }
}
