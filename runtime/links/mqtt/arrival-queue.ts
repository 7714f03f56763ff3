import { messageOf } from '../../model/errors.js';
import type { IncomingMessage } from './broker.js';
import type { InFlight } from './in-flight.js';
import { quoteTopic } from './topics.js';

/** Told whether a message was stored: without an argument if it was. */
export type Settle = (failure?: Error) => void;

interface Arrival {
  bytes: number;
  settle: Settle;
  finished: boolean;
  failure?: Error;
  next?: Arrival;
}

export function explainNotStored(topic: string, failure: Error): string {
  return `A message on ${quoteTopic(topic)} was not stored: ${failure.message}`;
}

/** One connection's unacknowledged messages. Receivers finish in any order; MQTT acknowledges in arrival order. */
export class ArrivalQueue {
  private first?: Arrival;
  private last?: Arrival;

  constructor(private readonly inFlight: InFlight) {}

  /** Calls `settle` once `stored` and everything added before it have settled. */
  add({ topic, payload }: IncomingMessage, stored: Promise<unknown> | undefined, settle: Settle): void {
    const arrival: Arrival = { bytes: topic.length + payload.length, settle, finished: false };
    this.inFlight.add(arrival.bytes);
    if (this.last) this.last.next = arrival;
    else this.first = arrival;
    this.last = arrival;

    if (!stored) return this.finish(arrival);
    stored.then(
      () => this.finish(arrival),
      (error) => this.finish(arrival, new Error(messageOf(error))),
    );
  }

  private finish(arrival: Arrival, failure?: Error): void {
    arrival.finished = true;
    arrival.failure = failure;
    while (this.first?.finished) {
      const { bytes, settle, failure, next } = this.first;
      this.first = next;
      if (!next) this.last = undefined;
      settle(failure);
      this.inFlight.remove(bytes);
    }
  }
}
