// noble's habits that do not suit a process which runs for months.
import type { Noble, Peripheral } from '@stoprocent/noble';

export const MAX_REMEMBERED = 2000;

/** Loaded only now, since it is native code that most sites never need. */
export async function startNoble(): Promise<Noble> {
  const noble = (await import('@stoprocent/noble')).default as Noble & { withBindings(): Noble };
  const instance = noble.withBindings();
  const before = process.listeners('SIGINT');
  // This read starts the bindings, where a failure can be caught. A first listener would start them a tick later.
  void instance.state;
  // Its own handler would end the process before the gateway has stopped in good order.
  for (const listener of process.listeners('SIGINT'))
    if (!before.includes(listener)) process.off('SIGINT', listener);
  forgetOldPeripherals(instance.removeAllListeners('warning'));
  return instance;
}

export function stopNoble(noble: Noble): void {
  try {
    noble.removeAllListeners('stateChange').removeAllListeners('discover').stop();
  } catch {
    // Bindings that found no adapter have nothing to stop.
  }
}

/** noble keeps every address that it hears, and phones take a new one every few minutes. */
function forgetOldPeripherals(noble: Noble): void {
  const heard = new Set<Peripheral>();
  noble.on('discover', (peripheral: Peripheral) => {
    heard.delete(peripheral);
    heard.add(peripheral);
    for (const oldest of heard) {
      if (heard.size <= MAX_REMEMBERED) return;
      if (oldest.state !== 'disconnected' && oldest.state !== 'error') continue;
      heard.delete(oldest);
      (noble as Noble & { _cleanupPeriperals(id: string): void })._cleanupPeriperals(oldest.id);
    }
  });
}
