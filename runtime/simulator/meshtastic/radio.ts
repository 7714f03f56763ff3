import { randomInt } from 'node:crypto';
import type { Framer } from '../../model/radio.js';
import { HOUR, SECOND } from '../../model/time.js';
import { BROADCAST } from '../../protocols/meshtastic/address.js';
import { CONFIG_ONLY, FromRadio, ToRadio } from '../../protocols/meshtastic/messages/client.js';
import { PORT, ROUTING } from '../../protocols/meshtastic/messages/enums.js';
import { Data, type MeshPacket } from '../../protocols/meshtastic/messages/envelope.js';
import { tryDecode } from '../../protocols/meshtastic/protobuf/decode.js';
import { encode } from '../../protocols/meshtastic/protobuf/encode.js';
import { frame, StreamFramer } from '../../protocols/meshtastic/radio/framer.js';
import type { SimulatedRadio } from '../radio.js';
import { configDump, HOP_LIMIT, RADIO_SECRETS, type SimulatedChannel } from './config-dump.js';
import { answerOf, listEntryOf, type Peer, routingData } from './peer.js';
import { BASE, HILLTOP, NEIGHBOUR, WANDERER } from './small-mesh.js';

export interface RadioOptions {
  self: Peer;
  peers: Peer[];
  /** They answer as peers do, but are not in its node list. */
  unlisted: Peer[];
  channels: SimulatedChannel[];
  /** How long each hop takes. */
  hopMs: number;
  /** When the nodes of its list were last heard. */
  listedAt: number;
  now: () => number;
  /** Sees each broadcast, and returns true for one that no peer should reply to. */
  takesBroadcast?: (data: Data, time: number) => boolean;
}

// The firmware's limits are written out here, so that a mistake in the sender's is not shared.
const SPACINGS_MS = new Map<number | undefined, number>([
  [PORT.text, 2 * SECOND],
  [PORT.position, 10 * SECOND],
  [PORT.waypoint, 10 * SECOND],
  [PORT.alert, 10 * SECOND],
  [PORT.telemetry, 10 * SECOND],
  [PORT.traceroute, 30 * SECOND],
]);
const CHANNEL_PORTS = new Set<number | undefined>([
  PORT.position,
  PORT.nodeInfo,
  PORT.routing,
  PORT.traceroute,
]);
const MAX_DATA_BYTES = 239;
const PKI_BYTES = 12;
const REMEMBERED = 20;
const QUEUE = { free: 16, maxlen: 16 };
const TRANSMISSIONS = 3;

/** The dash and the bell both hold 0x94, the first byte of a frame. */
const LOG_LINE = Buffer.from('\x1b[34mDEBUG\x1b[0m | ??:??:?? 42 [Router] To phone — 🔔\r\n');

const usesPki = ({ to, decoded }: MeshPacket): boolean =>
  to !== BROADCAST && !CHANNEL_PORTS.has(decoded?.portnum);

/** A radio with firmware 2.7, and the mesh around it. */
export class SimulatedMeshtasticRadio implements SimulatedRadio {
  /** The last packets that it put on the air. */
  readonly transmitted: MeshPacket[] = [];
  private readonly options: RadioOptions;
  private readonly lastSentAt = new Map<number | undefined, number>();
  private readonly recentIds: (number | undefined)[] = [];
  private client: { send(message: Buffer): void; isConfigured: boolean } | undefined;

  constructor(options: Partial<RadioOptions> = {}) {
    this.options = {
      self: BASE,
      peers: [NEIGHBOUR, HILLTOP, WANDERER],
      unlisted: [],
      channels: [
        { name: '', psk: Buffer.of(1) },
        { name: 'Crew', psk: RADIO_SECRETS.channelKey },
      ],
      hopMs: 5,
      listedAt: Date.now() - HOUR,
      now: Date.now,
      ...options,
    };
  }

  connect(send: (message: Buffer) => void): ReturnType<SimulatedRadio['connect']> {
    const client = (this.client = { send, isConfigured: false });
    return {
      receive: (message) => {
        if (this.client === client) this.receive(tryDecode(ToRadio, message) ?? {});
      },
      close: () => {
        if (this.client === client) this.client = undefined;
      },
    };
  }

  createFramer(): Framer {
    return new StreamFramer(ToRadio);
  }

  frame(message: Buffer): Buffer {
    return Buffer.concat([LOG_LINE, frame(message)]);
  }

  /** A packet comes in from the air. No client gets one before it has asked for the config. */
  hear(packet: MeshPacket): void {
    const rx_time = Math.floor(this.options.now() / SECOND);
    if (this.client?.isConfigured) this.tell({ packet: { id: randomInt(1, 2 ** 32), rx_time, ...packet } });
  }

  /** A peer, by default the first, writes to everyone on a channel or to one node. */
  say(text: string, { peer = this.options.peers[0]!, channel = 0, to = BROADCAST } = {}): void {
    this.hearFrom(peer, { to, channel, decoded: { portnum: PORT.text, payload: Buffer.from(text) } });
  }

  /** As over a serial port, where the connection outlives it. */
  reboot(): void {
    if (this.client) this.client.isConfigured = false;
    this.lastSentAt.clear();
    this.recentIds.length = 0;
    this.tell({ rebooted: true });
  }

  private receive({ want_config_id, heartbeat, disconnect, packet }: ToRadio): void {
    if (want_config_id !== undefined) this.dump(want_config_id);
    else if (disconnect) this.client!.isConfigured = false;
    else if (heartbeat) this.tell({ queueStatus: QUEUE });
    else if (packet && this.client!.isConfigured) this.take(packet);
  }

  private dump(id: number): void {
    const { self, peers, channels, listedAt, now } = this.options;
    const list = id === CONFIG_ONLY ? [] : peers.map((peer) => ({ node_info: listEntryOf(peer, listedAt) }));
    this.client!.isConfigured = true;
    for (const message of [...configDump(listEntryOf(self, now()), channels), ...list]) this.tell(message);
    this.tell({ config_complete_id: id });
  }

  private take(packet: MeshPacket): void {
    const { id, channel = 0, decoded = {} } = packet;
    if (id && this.recentIds.includes(id)) return;
    if (this.recentIds.push(id) > REMEMBERED) this.recentIds.shift();
    this.tell({ queueStatus: { ...QUEUE, mesh_packet_id: id } });
    if (this.isTooSoon(decoded.portnum)) return this.refuseAsTooSoon(packet);
    if (channel >= this.options.channels.length) return this.report(ROUTING.noChannel, id);
    const bytes = encode(Data, { ...decoded, bitfield: 0 }).length + (usesPki(packet) ? PKI_BYTES : 0);
    if (bytes > MAX_DATA_BYTES) return this.report(ROUTING.tooLarge, id);
    if (this.transmitted.push(packet) > REMEMBERED) this.transmitted.shift();
    this.transmit(packet);
  }

  private isTooSoon(portnum: number | undefined): boolean {
    const [now, spacingMs] = [this.options.now(), SPACINGS_MS.get(portnum)];
    if (spacingMs === undefined) return false;
    if (now - (this.lastSentAt.get(portnum) ?? -Infinity) < spacingMs) return true;
    this.lastSentAt.set(portnum, now);
    return false;
  }

  /** Packets of the other ports vanish without a word. */
  private refuseAsTooSoon({ id, decoded }: MeshPacket): void {
    if (decoded?.portnum === PORT.text) this.report(ROUTING.rateLimit, id);
    if (decoded?.portnum === PORT.traceroute) {
      this.tell({ clientNotification: { reply_id: id, message: 'One traceroute is allowed in 30 seconds' } });
    }
  }

  private transmit({ id, to, channel, want_ack, decoded = {} }: MeshPacket): void {
    const { self, peers, unlisted, now } = this.options;
    const inReach = [...peers, ...unlisted].filter((peer) => peer.path(now()));
    const addressee = [self, ...inReach].find(({ node }) => node === to);
    const hops = 1 + (addressee?.path(now())?.relays.length ?? 0);
    // Hearing a relay repeat the packet, the radio acknowledges it in its own name and tries no more.
    const isRelayed = addressee ? hops > 1 : inReach.length > 0;
    if (want_ack && isRelayed) this.afterHops(2, () => this.report(ROUTING.none, id));
    if (want_ack && inReach.length === 0) {
      this.afterHops(2 * TRANSMISSIONS, () => this.report(ROUTING.maxRetransmit, id));
    }
    if (addressee && (want_ack || decoded.want_response)) {
      this.afterHops(2 * hops, () => {
        if (!addressee.path(now())) return;
        this.hearFrom(addressee, {
          to: self.node,
          channel,
          decoded: answerOf(addressee, decoded, id, now()),
        });
      });
    }
    if (to === BROADCAST && this.options.takesBroadcast?.(decoded, now())) return;
    const peer = to === BROADCAST ? inReach.find(({ reply }) => reply) : addressee;
    if (decoded.portnum === PORT.text && peer?.reply) {
      this.afterHops(8 * hops, () =>
        this.say(peer.reply!, { peer, channel, to: addressee ? self.node : to }),
      );
    }
  }

  private hearFrom(peer: Peer, packet: MeshPacket): void {
    const path = peer.path(this.options.now());
    if (!path) return;
    this.hear({
      ...packet,
      from: peer.node,
      decoded: { ...packet.decoded, bitfield: 1 },
      pki_encrypted: usesPki(packet),
      rx_rssi: path.rssi,
      rx_snr: path.snr,
      hop_start: HOP_LIMIT,
      hop_limit: HOP_LIMIT - path.relays.length,
    });
  }

  /** The radio's own verdict on a packet. */
  private report(reason: number, id: number | undefined): void {
    const { node } = this.options.self;
    this.hear({ from: node, to: node, decoded: routingData(reason, id) });
  }

  private afterHops(hops: number, work: () => void): void {
    setTimeout(work, hops * this.options.hopMs).unref();
  }

  private tell(message: FromRadio): void {
    this.client?.send(encode(FromRadio, message));
  }
}
