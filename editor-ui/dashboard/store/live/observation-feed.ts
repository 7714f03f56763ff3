import type { ReactiveControllerHost } from 'lit';
import type { ObservationBatch } from './types.js';

type Listener = (batch: ObservationBatch) => void;

const listeners = new Set<Listener>();

/** Hands new observations to an element for as long as it is in the page. The store does not keep them. */
export function watchObservations(host: ReactiveControllerHost, listener: Listener): void {
  host.addController({
    hostConnected: () => listeners.add(listener),
    hostDisconnected: () => listeners.delete(listener),
  });
}

export function announce(batch: ObservationBatch): void {
  if (batch.gap || batch.observations.length > 0) for (const listener of listeners) listener(batch);
}
