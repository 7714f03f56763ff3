// The engine's thread.
import { parentPort, workerData } from 'node:worker_threads';
import type { Receiver } from '../../../model/tracking.js';
import { Locator } from '../engine/locator.js';
import { Gatherer } from './gatherer.js';
import type { FromEngine, Report, Setup, ToEngine } from './messages.js';

const { method, learnt, gatherMs } = workerData as Setup;
const post = (message: FromEngine): void => parentPort!.postMessage(message);

let report: Report = { estimates: [], drops: {} };
let placed: Receiver[] = [];
let timer: NodeJS.Timeout | undefined;

/** The target to conclude after a batch, by its id. */
const conclusions = new Map<number, string>();
const gatherer = new Gatherer(gatherMs);
const locator = new Locator({
  method,
  onEstimate: (estimate, worthSaving) => void (worthSaving && report.estimates.push(estimate)),
  onDrop: (code) => void (report.drops[code] = (report.drops[code] ?? 0) + 1),
});
if (learnt) locator.restore(learnt);

function place(receivers: Receiver[]): void {
  const ids = new Set(receivers.map(({ id }) => id));
  for (const { id } of placed) if (!ids.has(id)) locator.placeReceiver(id, undefined);
  for (const { id, lat, lon } of receivers) locator.placeReceiver(id, { lat, lon });
  placed = receivers;
}

function locate(): void {
  const { id, signals } = gatherer.release();
  for (const signal of signals) locator.hear(signal);
  // All are due. Given a back-dated time, the locator would think that the clock had been set back.
  locator.advance(Math.max(Date.now(), signals.at(-1)?.time ?? 0));
  const concluded = conclusions.get(id);
  if (concluded !== undefined) locator.conclude(concluded);
  conclusions.delete(id);
  post(report);
  post({ id, answer: undefined });
  report = { estimates: [], drops: {} };
  schedule();
}

function schedule(): void {
  clearTimeout(timer);
  const { dueAt } = gatherer;
  if (dueAt !== undefined) timer = setTimeout(locate, Math.max(0, dueAt - performance.now()));
}

parentPort!.on('message', (message: ToEngine) => {
  switch (message.type) {
    case 'place':
      return place(message.receivers);
    case 'calibrate':
      return locator.calibrate(message.calibration);
    case 'forget':
      gatherer.forget(message.target);
      return locator.forget(message.target);
    case 'hear':
      if (message.concludes !== undefined) conclusions.set(message.id, message.concludes);
      gatherer.add(message.id, message.signals, performance.now());
      return schedule();
    case 'sites':
      return post({ id: message.id, answer: locator.sites() });
    case 'learnt':
      return post({ id: message.id, answer: locator.learnt() });
  }
});
