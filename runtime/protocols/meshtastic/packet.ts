// What `parse` returns: the wire's own names and units, fit for JSON.
import type { Json } from '../../model/observation.js';
import type { FromRadio } from './messages/client.js';

/** The `channel_id` of direct messages. */
export const PKI_CHANNEL = 'PKI';

export interface Header {
  from: number;
  to: number;
  id: number;
  gateway_id: string;
  /** The gateway's clock, in seconds. Often 0 or wrong. */
  rx_time: number;
  /** Null when the content is not known. */
  portnum: number | null;
}

/** From a ServiceEnvelope or a radio. Optional fields are present only when set. */
export interface EnvelopePacket extends Header {
  /** The channel's hash if `encrypted`, else a slot number that means something only to the gateway. */
  channel: number;
  channel_id: string;
  rx_rssi: number;
  rx_snr: number;
  hop_start: number;
  hop_limit: number;
  encrypted: boolean;
  relay_node?: number;
  via_mqtt?: true;
  /** Only where it is not the radio. */
  transport_mechanism?: number;
  pki_encrypted?: true;
  want_response?: true;
  request_id?: number;
  reply_id?: number;
  emoji?: number;
  bitfield?: number;
  /** The payload, as the port decodes it. */
  decoded?: object;
  /** It took a secret key to open it. */
  private?: true;
  undecryptable?: true;
  /** A connected radio handed it over. That is then the gateway, and `channel_id` is blank where it is unknown. */
  by_radio?: true;
}

/** From the JSON uplink of firmware up to 2.7. */
export interface JsonPacket extends Header {
  type: string;
  rx_rssi?: number;
  rx_snr?: number;
  hops_away?: number;
  hop_start?: number;
  /** The `payload`, as sent. */
  decoded?: Json;
}

export type Packet = EnvelopePacket | JsonPacket;

/** A JSON request for a gateway to transmit, which comes back on the same subscription as the uplink. */
export interface DownlinkRequest {
  downlink: string;
}

/** From the `stat` topic of firmware before 2.4.1. */
export interface GatewayStatus {
  gateway_id: string;
  status: 'online' | 'offline';
}

/** What a connected radio says, apart from packets. */
export interface RadioReport extends Pick<
  FromRadio,
  'node_info' | 'metadata' | 'queueStatus' | 'clientNotification'
> {
  radio: string;
  private?: true;
}

export type MeshtasticFrame = Packet | RadioReport | DownlinkRequest | GatewayStatus;

export function isJsonPacket(packet: Packet): packet is JsonPacket {
  return 'type' in packet;
}

export function isDirectMessage(packet: EnvelopePacket): boolean {
  return packet.channel_id === PKI_CHANNEL || packet.pki_encrypted === true;
}
