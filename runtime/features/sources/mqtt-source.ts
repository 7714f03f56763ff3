import type { Broker } from '../../links/mqtt/broker.js';
import { withEveryRoot } from '../../links/mqtt/topics.js';
import { InputError } from '../../model/errors.js';
import { concealUplink } from '../../protocols/meshtastic/conceal-uplink.js';
import { JournalSource } from './journal-source.js';

export interface MqttSourceSettings {
  id: string;
  name: string;
  topics: string[];
  /** 0 never calls it silent. */
  silentAfterMs: number;
}

/** Journals what a subscription receives. */
export class MqttSource extends JournalSource {
  constructor(
    private readonly broker: Broker,
    { id, name, topics, silentAfterMs }: MqttSourceSettings,
  ) {
    super({ id, name, address: broker.address, topics }, broker, silentAfterMs);
  }

  protected attach(): () => void {
    const filters = this.description.topics.flatMap(withEveryRoot);
    const unsubscribe = this.broker.subscribe(filters, (message) => this.journal(concealUplink(message)));
    this.broker.on('status', this.check).on('refused', this.countRefusal);
    return () => {
      unsubscribe();
      this.broker.off('status', this.check).off('refused', this.countRefusal);
    };
  }

  /** A broker can lose a subscription and keep the connection. */
  protected override onSilence(): void {
    this.broker.refresh();
  }

  /** Every source of a broker hears its refusals; the first one counts and reports them. */
  private readonly countRefusal = (code: string, message: string): void => {
    const peers = [...(this.site?.sources.running ?? [])];
    const first = peers.find((peer) => peer instanceof MqttSource && peer.broker === this.broker);
    if (first !== this) return;
    this.site?.store.counters.add('rejected', code);
    this.emit('refused', new InputError(code, message));
  };
}
