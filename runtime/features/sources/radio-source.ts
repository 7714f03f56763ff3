import { setTimeout as sleep } from 'node:timers/promises';
import type { Radio } from '../../links/radio/radio.js';
import { InputError } from '../../model/errors.js';
import { SECOND } from '../../model/time.js';
import { JournalSource } from './journal-source.js';

const RETRY_MS = SECOND;

/** Journals what a radio hands on, once for all of its readers. */
export class RadioSource extends JournalSource {
  constructor(private readonly radio: Radio) {
    const { name, protocol, address } = radio;
    super({ id: `${protocol}:${address}`, name, address, topics: [], radio: protocol }, radio, 0);
    this.setMaxListeners(0);
  }

  protected attach(): () => void {
    const unsubscribe = this.radio.subscribe((topic, payload) => this.keep(topic, payload));
    this.radio.on('status', this.check).on('fault', this.countFault);
    return () => {
      unsubscribe();
      this.radio.off('status', this.check).off('fault', this.countFault);
    };
  }

  /** Unlike a broker, a radio sends nothing twice. So a frame waits here while the disk fails, and the status says why. */
  private async keep(topic: string, payload: Buffer): Promise<void> {
    const time = Date.now();
    while (this.running) {
      try {
        return await this.journal({ topic, payload }, time);
      } catch {
        await sleep(RETRY_MS);
      }
    }
  }

  private readonly countFault = (error: unknown): void =>
    this.site?.store.counters.add('rejected', error instanceof InputError ? error.code : 'internal');
}
