import { ChannelKeys } from './channel-keys.js';
import { parseChannels, parsePrivateKey } from './key-text.js';
import { PeerKeys, type PublicKeyLookup } from './peer-keys.js';
import { PrivateKey } from './private-key.js';

export interface KeyOptions {
  /** Each a base64 or hex key, `Name=key`, `Name:key` or a channel URL. The default key is always known. */
  channels?: string[];
  /** Of the nodes whose direct messages are to be read, in base64 or hex. */
  privateKeys?: string[];
  /** The private key of the node that we are when we send over MQTT. */
  senderKey?: string;
  /** Public keys from an earlier run. */
  publicKeyOf?: PublicKeyLookup;
}

export interface Keyring {
  channels: ChannelKeys;
  privateKeys: PrivateKey[];
  senderKey?: PrivateKey;
  peers: PeerKeys;
}

export function createKeyring({
  channels = [],
  privateKeys = [],
  senderKey,
  publicKeyOf,
}: KeyOptions): Keyring {
  const filled = (entries: string[]): string[] => entries.filter((entry) => entry.trim() !== '');
  const own = filled([senderKey ?? '']).map(
    (entry) => new PrivateKey(parsePrivateKey(entry, 'The sender key')),
  );
  return {
    channels: new ChannelKeys(
      filled(channels).flatMap((entry, index) => parseChannels(entry, `Channel key ${index + 1}`)),
    ),
    privateKeys: filled(privateKeys)
      .map((entry, index) => new PrivateKey(parsePrivateKey(entry, `Private key ${index + 1}`)))
      .concat(own),
    senderKey: own[0],
    peers: new PeerKeys(publicKeyOf),
  };
}
