import type { ServerResponse } from 'node:http';
import { InputError } from '../model/errors.js';
import type { RelayLimits } from './limits.js';
import type { Notifications } from './notifications.js';

const RETRY_MS = 1000;

/** Where a listener is. Its event ids are `<run>.<next>.<seq>`. */
interface Place {
  next: number;
  /** The station's number for the last one that it had. Unlike `next`, this outlasts a restart of the relay. */
  seq: number;
}

function placeOf(lastEventId: string | undefined, source: Notifications): Place {
  if (!lastEventId) return { next: source.next, seq: 0 };
  if (lastEventId === '0') return { next: source.oldest, seq: 0 };
  const [, run, next, seq] = /^(\w+)\.(\d{1,15})\.(\d{1,16})$/.exec(lastEventId) ?? [];
  if (!run) throw new InputError('invalid', 'Last-Event-ID must be the id of an event, or 0');
  return { next: run === source.run ? Math.min(Number(next), source.next) : 0, seq: Number(seq) };
}

/** Sends notifications as server-sent events, as fast as the listener reads: a slow one has no queue of its own. */
export function streamEvents(
  source: Notifications,
  lastEventId: string | undefined,
  response: ServerResponse,
  limits: RelayLimits,
): void {
  if (source.listenerCount('add') >= limits.listeners)
    throw new InputError('rate_limited', `This station has ${limits.listeners} listeners already`);
  const place = placeOf(lastEventId, source);
  const idLine = (): string => `id: ${source.run}.${place.next}.${place.seq}\n`;
  // A station resends what it could not be sure of, and a relay that has restarted does not know those for repeats.
  let mayRepeat = place.seq > 0;

  function sendNext(): void {
    const missed = source.oldest - place.next;
    if (missed > 0) {
      place.next = source.oldest;
      response.write(`event: gap\n${idLine()}data: ${JSON.stringify({ missed })}\n\n`);
      return;
    }
    const { json, seq } = source.at(place.next++)!;
    if (seq !== undefined) {
      mayRepeat &&= seq <= place.seq;
      if (mayRepeat) return;
      place.seq = seq;
    }
    response.write(`${idLine()}data: ${json}\n\n`);
  }
  const catchUp = (): void => {
    while (place.next < source.next && !response.writableNeedDrain) sendNext();
  };
  const end = (): void => void response.destroy();

  response.writeHead(200, { 'Content-Type': 'text/event-stream', 'X-Accel-Buffering': 'no' });
  // An id from the start, so that a listener which has had no event yet can resume too.
  response.write(`retry: ${RETRY_MS}\n${idLine()}\n`);
  const keepalive = setInterval(() => response.writableNeedDrain || response.write(':\n\n'), limits.pingMs);
  source.on('add', catchUp).on('end', end);
  response.on('drain', catchUp).on('close', () => {
    clearInterval(keepalive);
    source.off('add', catchUp).off('end', end);
  });
  catchUp();
}
