import { CommitQueue } from '../../runtime/features/delivery/commit-queue.js';
import type { Site } from '../../runtime/features/site.js';
import { completeObservation } from '../../runtime/model/draft.js';
import { messageOf } from '../../runtime/model/errors.js';
import { type Submission, submissionOf, wasNew } from '../../runtime/store/observation-log.js';
import { withSite } from '../shared/config-nodes.js';
import { asError, defineNode, onClose } from '../shared/define-node.js';
import { type Origin, originOf } from '../shared/follow-log.js';
import type { Done, Msg, NodeRed, Send } from '../shared/node-red.js';
import { countProblem, rejectionOf } from '../shared/problems.js';
import { sendObservations } from '../shared/send-observations.js';
import { throttledStatus } from '../shared/status.js';

interface Input {
  submissions: Submission[];
  origin?: Origin;
  msg: Msg;
  send: Send;
  done: Done;
}

function submissionsOf({ payload, receivedAt, link }: Msg, origin?: Origin, frame?: number): Submission[] {
  const defaults = {
    key: origin && `${origin.cursor} ${origin.ticket.seq}`,
    time: Number.isSafeInteger(receivedAt) ? (receivedAt as number) : Date.now(),
    source: typeof link === 'string' ? { protocol: 'flow', link } : { protocol: 'flow' },
  };
  const submit = (draft: unknown, subject: string): Submission =>
    submissionOf(completeObservation(draft, defaults, subject), frame);
  return Array.isArray(payload)
    ? payload.map((draft, index) => submit(draft, `msg.payload.${index}`))
    : [submit(payload, 'msg.payload')];
}

export default function register(RED: NodeRed): void {
  defineNode(RED, 'field-store', (node, config) => {
    let site: Site | undefined;
    const opening = withSite(RED, node, config, (opened) => void (site = opened));
    let stored = 0;
    let failure: string | undefined;
    const showStatus = throttledStatus(node, () =>
      failure
        ? { fill: 'red', shape: 'ring', text: failure }
        : { fill: 'green', shape: 'dot', text: RED._('status.stored', { stored }) },
    );

    const queue = new CommitQueue<Input>(opening, {
      onCommitted({ submissions, origin, msg, send, done }) {
        const fresh = submissions.filter(wasNew).map(({ observation }) => observation);
        stored += fresh.length;
        failure = undefined;
        showStatus();
        origin?.ticket.conclude();
        sendObservations(send, msg, fresh);
        done();
      },
      onFailure(error) {
        if (!failure) node.warn(`Cannot store, and will keep trying: ${messageOf(error)}`);
        failure = messageOf(error);
        showStatus();
      },
    });
    onClose(node, () => queue.stop());

    node.on('input', (msg, send, done) => {
      try {
        const origin = originOf(msg);
        const frame = origin?.isFrame && origin.site === site ? origin.ticket.seq : undefined;
        queue.add({ submissions: submissionsOf(msg, origin, frame), origin, msg, send, done });
      } catch (error) {
        countProblem(msg, rejectionOf(error), site);
        done(asError(error));
      }
    });
  });
}
