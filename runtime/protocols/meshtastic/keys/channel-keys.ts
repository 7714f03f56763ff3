import { PRESETS } from '../messages/enums.js';
import { ChannelKey, hashOfName } from './channel-key.js';
import type { ChannelSetting } from './key-text.js';

interface Channel {
  name: string | undefined;
  key: ChannelKey;
  /** Known in advance only when the name is. */
  hash: number | undefined;
}

const DEFAULT_PSK = Buffer.of(1);
/** The default key, and no encryption. */
const ALWAYS_KNOWN: ChannelSetting[] = [{ psk: DEFAULT_PSK }, { psk: Buffer.of(0) }];
const PRESET_NAMES = new Set(Object.values(PRESETS));

export class ChannelKeys {
  private readonly channels: Channel[];

  constructor(settings: ChannelSetting[]) {
    this.channels = [...settings, ...ALWAYS_KNOWN].map(({ name, psk }) => {
      const key = new ChannelKey(psk);
      return { name, key, hash: name === undefined ? undefined : hashOfName(name) ^ key.hash };
    });
  }

  get firstName(): string | undefined {
    return this.channels.find(({ name }) => name !== undefined)?.name;
  }

  /** The key to send with. It is never guessed from traffic, where anyone could offer a weaker one under the name. */
  keyFor(name: string): ChannelKey | undefined {
    const named = this.channels.find((channel) => channel.name === name);
    return named?.key ?? (this.isPublic(name) ? new ChannelKey(DEFAULT_PSK) : undefined);
  }

  /** The keys that give this hash, under the envelope's channel name or their own. One byte collides, so try each. */
  matching(name: string, hash: number): ChannelKey[] {
    const keyHash = hash ^ hashOfName(name);
    return this.channels
      .filter((channel) => channel.key.hash === keyHash || channel.hash === hash)
      .map(({ key }) => key);
  }

  /**
   * For copies that a gateway has already decrypted, which do not show their key. When in doubt a channel is
   * private: a preset's name suggests the default key, but a secret key without a name could belong to it.
   */
  isPublic(name: string): boolean {
    const named = this.channels.filter((channel) => channel.name === name);
    if (named.length > 0) return named.every(({ key }) => key.isPublic);
    return (
      PRESET_NAMES.has(name) && this.channels.every(({ name, key }) => name !== undefined || key.isPublic)
    );
  }
}
