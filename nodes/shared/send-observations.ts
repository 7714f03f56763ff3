import { type Observation, topicOf } from '../../runtime/model/observation.js';
import type { Msg, Send } from './node-red.js';

/** One message per observation. They are sent one by one because Node-RED deep-copies all but the first of a list. */
export function sendObservations(send: Send, msg: Msg, observations: Observation[]): void {
  for (const payload of observations) send({ ...msg, topic: topicOf(payload), payload });
}
