// noble's habits that do not suit a process which runs for months.
import type { EventEmitter } from 'node:events';
import type { AdapterState, Noble, Peripheral } from '@stoprocent/noble';

export const MAX_REMEMBERED = 2000;

/** Loaded only now, since it is native code that most sites never need. */
export async function startNoble(): Promise<Noble> {
  const noble = (await import('@stoprocent/noble')).default as Noble & { withBindings(): Noble };
  const instance = noble.withBindings();
  const before = process.listeners('SIGINT');
  startBindings(instance);
  // Its own handler would end the process before the gateway has stopped in good order.
  for (const listener of process.listeners('SIGINT'))
    if (!before.includes(listener)) process.off('SIGINT', listener);
  forgetOldPeripherals(instance.removeAllListeners('warning'));
  return instance;
}

function startBindings(noble: Noble): void {
  const bindings = (noble as unknown as Internals)._bindings;
  const states: AdapterState[] = [];
  const note = (state: AdapterState): unknown => states.push(state);
  const { log } = console;
  bindings.on('stateChange', note);
  // They print advice of their own at every start that fails, and each question about Bluetooth is a start.
  console.log = () => undefined;
  try {
    // This read starts them, where a failure can be caught. A first listener would start them a tick later.
    void noble.state;
  } finally {
    console.log = log;
    bindings.off('stateChange', note);
  }
  // Having found no adapter or no permission, they go on to call it powered off, which has another fix.
  const cause = states.find((state) => state === 'unsupported' || state === 'unauthorized');
  if (cause && noble.state === 'poweredOff') bindings.emit('stateChange', cause);
}

export function stopNoble(noble: Noble): void {
  try {
    for (const event of ['stateChange', 'discover', 'scanStop']) noble.removeAllListeners(event);
    noble.stop();
  } catch {
    // Bindings that found no adapter have nothing to stop.
  }
}

type ByAddress = Record<string, unknown>;

/** The bindings' tables exist only with raw access on Linux. */
interface Internals {
  _cleanupPeriperals(id: string): void;
  _bindings: EventEmitter &
    Partial<Record<(typeof BINDINGS_TABLES)[number], ByAddress>> & {
      _gap?: { _discoveries: ByAddress };
    };
}

const BINDINGS_TABLES = ['_addresses', '_addresseTypes', '_connectable', 'scannable'] as const;

function forget(noble: Internals, { id }: Peripheral): void {
  noble._cleanupPeriperals(id);
  for (const table of BINDINGS_TABLES) delete noble._bindings[table]?.[id];
}

/** noble keeps every address that it hears, in each of its layers, and phones take a new one every few minutes. */
function forgetOldPeripherals(noble: Noble): void {
  const internals = noble as unknown as Internals;
  const heard = new Set<Peripheral>();
  let forgotten = 0;
  noble.on('discover', (peripheral: Peripheral) => {
    heard.delete(peripheral);
    heard.add(peripheral);
    for (const oldest of heard) {
      if (heard.size <= MAX_REMEMBERED) return;
      if (oldest.state !== 'disconnected' && oldest.state !== 'error') continue;
      heard.delete(oldest);
      forget(internals, oldest);
      // This one also holds addresses that were never reported. Devices in range fill it again as they advertise.
      const gap = internals._bindings._gap;
      if (gap && ++forgotten % MAX_REMEMBERED === 0) gap._discoveries = {};
    }
  });
}
