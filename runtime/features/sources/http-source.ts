import { InputError } from '../../model/errors.js';
import type { OutgoingFrame } from '../../model/frame.js';
import { type Inbox, INBOXES } from '../../model/inbox.js';
import type { Site } from '../site.js';
import { JournalSource } from './journal-source.js';

export interface HttpSourceSettings {
  id: string;
  name: string;
  inbox: Inbox;
  /** 0 never calls it silent. */
  silentAfterMs: number;
}

/** Journals what the routes hand to an inbox. */
export class HttpSource extends JournalSource {
  readonly inbox: Inbox;

  constructor({ id, name, inbox, silentAfterMs }: HttpSourceSettings) {
    super(
      { id, name, address: INBOXES[inbox], topics: [] },
      { status: { state: 'connected' } },
      silentAfterMs,
    );
    this.inbox = inbox;
  }

  receive(frame: OutgoingFrame): Promise<void> {
    return this.journal(frame);
  }

  /** The routes come to it, so there is nothing to listen to. */
  protected attach(): () => void {
    return () => {};
  }
}

/** Resolves once the frame is on disk for every node that listens, which is when its sender may be answered. */
export async function handToInbox(
  { sources }: Pick<Site, 'sources'>,
  inbox: Inbox,
  frame: OutgoingFrame,
): Promise<void> {
  const listeners = [...sources.running]
    .filter((source) => source instanceof HttpSource)
    .filter((source) => source.inbox === inbox);
  if (listeners.length === 0)
    throw new InputError('unavailable', `No flow takes this in: add a "field http in" node for ${inbox}`);
  await Promise.all(listeners.map((source) => source.receive(frame))).catch(() => {
    throw new InputError('unavailable', 'The gateway cannot store what arrives; send it again later');
  });
}
