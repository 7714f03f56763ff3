import type { IncomingMessage, Receiver } from './broker.js';
import { topicMatcher } from './topics.js';

interface Subscription {
  filters: string[];
  matches: (topic: string) => boolean;
  receive: Receiver;
}

/** A Receiver that throws counts as one that rejects, so that it cannot break a library's read loop. */
function attempt(receive: Receiver, message: IncomingMessage): Promise<void> {
  try {
    return receive(message);
  } catch (error) {
    return Promise.reject(error instanceof Error ? error : new Error(String(error)));
  }
}

/** Who in this process wants which topics. */
export class Subscriptions {
  private readonly all = new Set<Subscription>();

  get filters(): Set<string> {
    return new Set([...this.all].flatMap(({ filters }) => filters));
  }

  /** Throws `InputError` on a bad filter. Returns the function that ends the subscription. */
  add(filters: string[], receive: Receiver): () => void {
    const subscription = { filters: [...filters], matches: topicMatcher(filters), receive };
    this.all.add(subscription);
    return () => void this.all.delete(subscription);
  }

  /** Resolves when every matching Receiver has the message. Undefined if there is none. */
  deliver(message: IncomingMessage): Promise<unknown> | undefined {
    let stored: Promise<unknown> | undefined;
    for (const { matches, receive } of this.all) {
      if (!matches(message.topic)) continue;
      const received = attempt(receive, message);
      stored = stored ? Promise.all([stored, received]) : received;
    }
    return stored;
  }
}
