import { createHash } from 'node:crypto';
import type { IClientSubscribeOptions, MqttClient } from 'mqtt';

const SEND_RETAINED_IF_NEW = 1;

/** The same after a restart, since queued messages carry the identifier that their filter had then. */
function identifierOf(filter: string): number {
  return createHash('sha256').update(filter).digest().readUIntBE(0, 3) + 1;
}

function optionsFor(client: MqttClient, filter: string): IClientSubscribeOptions {
  if (client.options.protocolVersion !== 5) return { qos: 1 };
  const identified = client.serverProperties?.subscriptionIdentifiersAvailable !== false;
  const properties = identified ? { subscriptionIdentifier: identifierOf(filter) } : undefined;
  return { qos: 1, rh: SEND_RETAINED_IF_NEW, properties };
}

/**
 * What our session on the broker is known to be subscribed to. Subscribing again would bring every retained message
 * again under MQTT 3.1.1, so only differences are sent.
 */
export class SavedFilters {
  private readonly states = new Map<string, 'unsure' | 'asked' | 'granted' | 'refused'>();

  get refused(): string[] {
    return [...this.states].filter(([, state]) => state === 'refused').map(([filter]) => filter);
  }

  get awaitingAnswer(): boolean {
    return [...this.states.values()].includes('asked');
  }

  /** For a new connection: what was not granted is asked for again, and everything unless `keepGranted`. */
  reset({ keepGranted }: { keepGranted: boolean }): void {
    for (const [filter, state] of this.states) {
      if (state !== 'granted' || !keepGranted) this.states.set(filter, 'unsure');
    }
  }

  /** Subscribes and unsubscribes until the session holds `wanted`. Calls `answered` for each SUBACK. */
  update(client: MqttClient, wanted: Set<string>, answered: () => void): void {
    for (const filter of this.states.keys()) {
      if (wanted.has(filter)) continue;
      this.states.delete(filter);
      client.unsubscribe(filter, (error, unsuback) => {
        if (error && !unsuback && !this.states.has(filter)) this.states.set(filter, 'unsure');
      });
    }
    for (const filter of wanted) {
      if ((this.states.get(filter) ?? 'unsure') !== 'unsure') continue;
      this.states.set(filter, 'asked');
      // One packet each, so that a refusal names its filter and each has its own identifier.
      client.subscribe(filter, optionsFor(client, filter), (error, _granted, suback) => {
        if (!suback || this.states.get(filter) !== 'asked') return;
        this.states.set(filter, error ? 'refused' : 'granted');
        answered();
      });
    }
  }
}
