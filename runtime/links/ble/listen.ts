import { setTimeout as sleep } from 'node:timers/promises';
import { MINUTE } from '../../model/time.js';
import type { LinkStatus } from '../link.js';
import { bleAdapter } from './adapter.js';
import type { Advertisement } from './advertisement.js';

const MAX_PAUSED_MS = MINUTE;
const SHORTEST_WAIT_MS = 20;

/**
 * Reports every advertisement for `durationMs` of real scanning: a pause for a connection does not count. So when it
 * resolves, silence means that nothing is there. Otherwise it rejects, with the cause and the fix.
 */
export async function listenFor(
  durationMs: number,
  listener: (advertisement: Advertisement) => void,
  signal: AbortSignal,
): Promise<void> {
  const ended = new AbortController();
  const cancel = (): void => ended.abort(signal.reason);
  const check = ({ state, detail }: LinkStatus): void => {
    if (state === 'disconnected') ended.abort(new Error(detail));
  };
  signal.throwIfAborted();
  signal.addEventListener('abort', cancel);
  const stop = bleAdapter.on('status', check).scan(listener);
  const end = bleAdapter.listenedMs + durationMs;
  try {
    check(await bleAdapter.ask(undefined, ended.signal));
    const deadline = performance.now() + durationMs + MAX_PAUSED_MS;
    do {
      if (performance.now() > deadline)
        throw new Error('The Bluetooth adapter is kept from scanning: stop other programs that use it');
      await sleep(Math.max(end - bleAdapter.listenedMs, SHORTEST_WAIT_MS), undefined, {
        signal: ended.signal,
      });
    } while (bleAdapter.listenedMs < end);
  } catch (error) {
    throw ended.signal.aborted ? ended.signal.reason : error;
  } finally {
    stop();
    bleAdapter.off('status', check);
    signal.removeEventListener('abort', cancel);
  }
}
