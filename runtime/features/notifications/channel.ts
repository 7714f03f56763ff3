import type { Notifier } from '../../model/api/notifications.js';
import type { Notification } from './notification.js';

/** A way to one destination. It alone knows the secrets, so a corrected one applies to what already waits. */
export interface Channel {
  /** Without any secret. */
  address: Notifier['address'];
  /**
   * Resolves once the other side has it, with a remark if only part of it does. That and the message of a rejection
   * are shown and stored, so they hold no secret. Mail goes to `recipient`, if given, in place of its usual ones.
   */
  send(notification: Notification, signal: AbortSignal, recipient?: string): Promise<string | void>;
}

/** An answer that says more than "not now". */
export class Refusal extends Error {
  constructor(
    message: string,
    readonly advice: {
      /** `message`: this one will never be taken, though others may. `destination`: send nothing more. */
      final?: 'message' | 'destination';
      retryAfterMs?: number;
    },
  ) {
    super(message);
  }
}

export function adviceOf(error: unknown): Refusal['advice'] {
  return error instanceof Refusal ? error.advice : {};
}
