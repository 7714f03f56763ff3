import { randomUUID } from 'node:crypto';
import { Courier } from '../../features/delivery/courier.js';
import { CLOUD_CHANNELS, type CloudChannel, type EventStamp } from '../../model/cloud.js';
import { digest } from '../../model/fact-ids.js';
import { mayLeave, type Restrictions, UNRESTRICTED } from '../../model/restrictions.js';
import type { Outbox } from '../../store/outbox.js';
import { BoundedMap } from '../../support/bounded-map.js';
import type { Pairing } from '../../features/cloud/pairing.js';

export interface Notification {
  method: string;
  params: object;
  /** A flow's own notification has none, and is always sent. */
  channel?: CloudChannel;
  restrictions?: Restrictions;
}

type Stored = Notification & Pick<EventStamp, 'eventId'>;

/** Resolves once the cloud has read it. */
export type Transmit = (method: string, params: object) => Promise<void>;

const WINDOW = 100;
/** More than a deploy replays. */
const REMEMBERED_EVENTS = 5000;

/** The events of the present owner, from the outbox to the cloud. */
export class EventQueue {
  channels: readonly CloudChannel[] = CLOUD_CHANNELS;
  waived: Restrictions = UNRESTRICTED;
  private readonly recent = new BoundedMap<true>(REMEMBERED_EVENTS);
  private courier?: Courier<Stored>;
  private stopping: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly outbox: Outbox,
    private readonly pairing: Pairing,
    private readonly onChange: () => void,
  ) {}

  get waiting(): number {
    const { grant } = this.pairing;
    return grant ? this.outbox.waiting(grant.queue) : 0;
  }

  async oldestTime(): Promise<number | undefined> {
    const { grant } = this.pairing;
    return grant && (await this.outbox.oldest(grant.queue, 1))[0]?.time;
  }

  /** Nothing is kept for an owner who is yet to come. A `key` that was added lately is a replay. */
  async add(notification: Notification, key: string = randomUUID()): Promise<void> {
    const { grant } = this.pairing;
    const eventId = digest(`${notification.method} ${key}`);
    if (!grant || !this.isWanted(notification) || this.recent.has(eventId)) return;
    this.recent.set(eventId, true);
    try {
      await this.outbox.add(grant.queue, { ...notification, eventId } satisfies Stored);
    } catch (error) {
      this.recent.delete(eventId);
      throw error;
    }
    this.onChange();
  }

  /** Sends what waits, and what comes, until `pause`. */
  deliver(transmit: Transmit): void {
    const destination = this.pairing.grant?.queue;
    const stopped = this.pause();
    if (!destination) return;
    const courier = (this.courier = new Courier<Stored>({
      outbox: this.outbox,
      destination,
      window: WINDOW,
      deliver: async ({ seq, body }) => {
        if (this.courier !== courier) throw new Error('Delivery has been paused');
        if (this.isWanted(body)) await transmit(body.method, { ...body.params, eventId: body.eventId, seq });
      },
      onProgress: this.onChange,
    }));
    void stopped.then(() => this.courier === courier && courier.start());
  }

  async pause(): Promise<void> {
    const stopping = this.courier?.stop();
    this.courier = undefined;
    await (this.stopping = this.stopping.then(() => stopping));
  }

  /** Asked again on the way out, since the cloud or the operator may have thought better of it. */
  private isWanted({ channel, restrictions }: Notification): boolean {
    return (!channel || this.channels.includes(channel)) && mayLeave(restrictions, this.waived);
  }
}
