import type { RadioProtocol } from '../model/radio.js';

/** What a radio can speak. Each is loaded only when a radio needs it. */
export const RADIO_PROTOCOLS = {
  meshtastic: async () => (await import('./meshtastic/radio/protocol.js')).meshtasticRadio,
  meshcore: async () => (await import('./meshcore/companion/protocol.js')).meshcoreRadio,
  text: async () => (await import('./text/protocol.js')).textRadio,
} satisfies Record<string, () => Promise<RadioProtocol>>;

export type RadioProtocolName = keyof typeof RADIO_PROTOCOLS;

export const RADIO_PROTOCOL_NAMES = Object.keys(RADIO_PROTOCOLS) as RadioProtocolName[];
