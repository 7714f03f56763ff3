import type { Site } from '../../runtime/features/site.js';
import type { FrameProblem } from '../../runtime/model/api/frames.js';
import { InputError, messageOf } from '../../runtime/model/errors.js';
import { type Skip, tallyOf } from '../../runtime/model/frame.js';
import { openSites } from './config-nodes.js';
import { originOf } from './follow-log.js';
import type { Msg } from './node-red.js';

export function rejectionOf(error: unknown): FrameProblem {
  return {
    outcome: 'rejected',
    code: error instanceof InputError ? error.code : 'internal',
    message: messageOf(error),
  };
}

/** Counts a problem by its cause, and shows it in the packet inspector if the message came from the journal. */
export function countProblem(
  msg: Msg,
  problem: FrameProblem & Skip,
  site: Site | undefined = [...openSites][0],
): void {
  const origin = originOf(msg);
  if (!origin?.isFrame) {
    for (const [code, count] of tallyOf(problem))
      (origin?.site ?? site)?.store.counters.add(problem.outcome, code, count);
    return;
  }
  const { ticket } = origin;
  ticket.hold();
  origin.site.store.journal
    .noteProblem(ticket.seq, problem)
    // The disk is failing, which the source reports.
    .catch(() => undefined)
    .finally(() => ticket.release());
  if (problem.outcome === 'rejected') ticket.conclude();
}
