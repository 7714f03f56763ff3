import { LitElement } from 'lit';

const REST_PER_WORK = 8;
const LONGEST_REST_MS = 400;
/** A shorter rest is not worth a timer. */
const SHORTEST_REST_MS = 30;

/**
 * An element that rests after an update, for longer the longer that took. With thousands of devices, the sockets
 * would otherwise keep it updating all the time, and leave no room for a drag. A small site never waits.
 */
export class PacedElement extends LitElement {
  private restsUntil = 0;

  protected override async scheduleUpdate(): Promise<void> {
    const restMs = this.restsUntil - performance.now();
    if (restMs > SHORTEST_REST_MS) await new Promise((resolve) => setTimeout(resolve, restMs));
    const start = performance.now();
    this.performUpdate();
    const end = performance.now();
    this.restsUntil = end + Math.min(LONGEST_REST_MS, REST_PER_WORK * (end - start));
  }
}
