import { setTimeout as sleep } from 'node:timers/promises';
import type { Site } from '../../runtime/features/site.js';
import { completeObservation } from '../../runtime/model/draft.js';
import { InputError, messageOf } from '../../runtime/model/errors.js';
import { type Observation, topicOf } from '../../runtime/model/observation.js';
import { SECOND } from '../../runtime/model/time.js';
import { withSite } from '../shared/config-nodes.js';
import { defineNode, onClose, onInput } from '../shared/define-node.js';
import { originOf } from '../shared/follow-log.js';
import type { Msg, NodeRed } from '../shared/node-red.js';
import { countProblem, rejectionOf } from '../shared/problems.js';
import { throttledStatus } from '../shared/status.js';

const RETRY_MS = SECOND;
/** Messages from a log stop coming while the disk fails. Those from other nodes do not, so they need a bound. */
const MAX_WAITING = 50_000;

function observationsOf(msg: Msg, key: string | undefined): Observation[] {
  const origin = {
    key,
    time: Number.isSafeInteger(msg.receivedAt) ? (msg.receivedAt as number) : Date.now(),
    source: { protocol: 'flow', ...(typeof msg.link === 'string' && { link: msg.link }) },
  };
  return Array.isArray(msg.payload)
    ? msg.payload.map((draft, index) => completeObservation(draft, origin, `msg.payload.${index}`))
    : [completeObservation(msg.payload, origin, 'msg.payload')];
}

export default function register(RED: NodeRed): void {
  defineNode(RED, 'field-store', (node, config) => {
    const opening = withSite(RED, node, config);
    let stored = 0;
    let waiting = 0;
    let failure: string | undefined;
    let closed = false;
    onClose(node, () => (closed = true));
    const showStatus = throttledStatus(node, () =>
      failure
        ? { fill: 'red', shape: 'ring', text: failure }
        : { fill: 'green', shape: 'dot', text: RED._('status.stored', { stored }) },
    );

    /** Keeps trying while the disk fails: the message stays held, so no checkpoint passes it. */
    async function commit({ store }: Site, observation: Observation, frame?: number): Promise<boolean> {
      for (;;) {
        try {
          const isNew = await store.observations.add(observation, frame);
          failure = undefined;
          return isNew;
        } catch (error) {
          if (error instanceof InputError || closed || waiting >= MAX_WAITING) throw error;
          if (!failure) node.warn(`Cannot store, and will keep trying: ${messageOf(error)}`);
          failure = messageOf(error);
          showStatus();
          waiting++;
          await sleep(RETRY_MS);
          waiting--;
        }
      }
    }

    onInput(node, async (msg, send) => {
      const site = await opening;
      const origin = originOf(msg);
      const frame = origin?.isFrame && origin.site === site ? origin.ticket.seq : undefined;
      try {
        const observations = observationsOf(msg, origin && `${origin.cursor} ${origin.ticket.seq}`);
        const isNew = await Promise.all(observations.map((observation) => commit(site, observation, frame)));
        const fresh = observations.filter((_observation, index) => isNew[index]);
        origin?.ticket.conclude();
        stored += fresh.length;
        showStatus();
        send([fresh.map((payload) => ({ ...msg, topic: topicOf(payload), payload }))]);
      } catch (error) {
        if (error instanceof InputError) countProblem(msg, rejectionOf(error), site);
        else site.store.counters.add('dropped', 'store');
        throw error;
      }
    });
  });
}
