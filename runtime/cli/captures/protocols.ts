import type { Decoder } from '../../model/frame.js';

export interface Keys {
  channels: string[];
  privateKeys: string[];
  regions?: string[];
}

export type CreateDecoder = (keys: Keys) => Decoder;

/** What `decode --protocol` offers. Each is loaded only when chosen. */
export const PROTOCOLS = {
  async meshtastic(): Promise<CreateDecoder> {
    const { MeshtasticDecoder } = await import('../../protocols/meshtastic/decoder.js');
    return (keys) => new MeshtasticDecoder(keys);
  },
  async meshcore(): Promise<CreateDecoder> {
    const { MeshcoreDecoder } = await import('../../protocols/meshcore/decoder.js');
    return (keys) => new MeshcoreDecoder(keys);
  },
  async cbor(): Promise<CreateDecoder> {
    const { CborDecoder } = await import('../../protocols/cbor/decoder.js');
    return () => new CborDecoder();
  },
  async antihunter(): Promise<CreateDecoder> {
    const { AntihunterDecoder } = await import('../../protocols/antihunter/decoder.js');
    return () => new AntihunterDecoder({ showTokens: true });
  },
  async presence(): Promise<CreateDecoder> {
    const { PresenceDecoder } = await import('../../protocols/presence/decoder.js');
    const { standaloneContext } = await import('../../protocols/presence/standalone.js');
    return ({ channels: [secret] }) => new PresenceDecoder(standaloneContext(secret));
  },
  async station(): Promise<CreateDecoder> {
    const { StationDecoder } = await import('../../protocols/station/decoder.js');
    return () => new StationDecoder();
  },
};
