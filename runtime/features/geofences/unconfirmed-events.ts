import type { Event } from '../../model/observation.js';
import { MINUTE } from '../../model/time.js';
import type { Store } from '../../store/store.js';

const MAX_EVENTS = 10_000;
/** An event that has not been stored by then is in a flow that does not store it. */
const PATIENCE_MS = 10 * MINUTE;

/** Events that were sent into the flow and have not reached the store, so that a crash now would lose them. */
export class UnconfirmedEvents {
  /** The oldest first. */
  private readonly byId = new Map<string, { event: Event; sentAt: number }>();

  /** `onSettled` is told the entity of each event that needs no keeping any more. */
  constructor(private readonly onSettled: (entity: string) => void) {}

  all(): Event[] {
    return [...this.byId.values()].map(({ event }) => event);
  }

  add(event: Event): void {
    if (this.byId.size >= MAX_EVENTS) this.settle(this.byId.keys().next().value!);
    this.byId.set(event.id, { event, sentAt: performance.now() });
  }

  settle(id: string): void {
    const entity = this.byId.get(id)?.event.entity;
    if (entity === undefined) return;
    this.byId.delete(id);
    this.onSettled(entity);
  }

  /** Some were stored after the state was last saved. The store would take their repeats in silence. */
  async settleStored({ writer }: Store): Promise<void> {
    if (this.byId.size === 0) return;
    const stored = writer
      .selectFrom('observations')
      .select('id')
      .where('id', 'in', [...this.byId.keys()]);
    for (const { id } of await stored.execute()) this.settle(id);
  }

  expire(): void {
    for (const [id, { sentAt }] of this.byId) {
      if (performance.now() - sentAt < PATIENCE_MS) return;
      this.settle(id);
    }
  }
}
