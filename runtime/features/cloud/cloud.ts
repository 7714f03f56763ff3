import type { CloudStatus } from '../../model/api/cloud.js';
import type { Claim, RpcParams } from '../../model/cloud.js';
import { InputError } from '../../model/errors.js';
import type { Site } from '../site.js';
import { Pairing } from './pairing.js';

/** `expectsReply` is false for a notification. What it throws becomes the call's error. */
export type CloudMethod = (params: RpcParams | undefined, expectsReply: boolean) => unknown;

export interface RunningCloudLink {
  describe(): Promise<Omit<CloudStatus, 'methods'>>;
  /** Undefined once the station is claimed. */
  readonly claim: Claim | undefined;
  unlink(): Promise<void>;
  call(method: string, params: RpcParams | undefined, timeoutMs: number): Promise<unknown>;
  /** Resolves once it is in the outbox. `key` is the same on a replay. */
  notify(method: string, params: object, key?: string): Promise<void>;
}

const OFF = { state: 'off', claimed: false, waiting: 0, withheld: 0 } as const;

/** Where a site's API and nodes find its link to a cloud, if it has one. */
export class Cloud {
  link?: RunningCloudLink;
  /** Those that flows answer, by name. */
  readonly methods = new Map<string, CloudMethod>();

  constructor(private readonly site: Pick<Site, 'store' | 'members' | 'vault' | 'options'>) {}

  async status(): Promise<CloudStatus> {
    const status = (await this.link?.describe()) ?? { ...OFF, channels: [] };
    return { ...status, methods: [...this.methods.keys()].sort() };
  }

  /** A link that has been switched off leaves its token and its members behind, and this removes those too. */
  async unlink(): Promise<void> {
    if (this.link) return this.link.unlink();
    const pairing = new Pairing(this.site);
    await pairing.load();
    await Promise.all([pairing.forget(), this.site.members.clear()]);
  }

  requireLink(): RunningCloudLink {
    if (this.link) return this.link;
    throw new InputError(
      'conflict',
      'The cloud link is off: start with --cloud, or give the cloud node an address',
    );
  }
}
