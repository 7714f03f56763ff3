// Answers and failures in plain words.
import type { CommandResult } from '../../../model/command.js';
import type { Json, Observation } from '../../../model/observation.js';
import { toJson } from '../ports/port.js';

export interface Failure {
  detail: string;
  /** `lost`: it was certainly not read, and another try may do better. `unsure`: it may have arrived. */
  fate?: 'lost' | 'unsure';
}

const NO_TRANSMITTER: Failure = { detail: 'The radio has no working transmitter' };

const ROUTING_FAILURES: Record<number, Failure> = {
  1: { detail: 'There is no route to the device', fate: 'unsure' },
  2: { detail: 'A node on the way refused it' },
  3: { detail: 'The radio gave up waiting for an acknowledgement', fate: 'unsure' },
  4: NO_TRANSMITTER,
  5: { detail: 'The radio sent it three times and heard nobody take it', fate: 'unsure' },
  6: { detail: 'The two radios do not share this channel or key' },
  7: { detail: 'It is too large for a packet' },
  8: { detail: 'The device got the request, but has no answer to give' },
  9: { detail: 'The radio has used up its legal airtime for this hour' },
  32: { detail: 'The device did not understand the request' },
  33: { detail: 'The device does not allow this on that channel' },
  34: { detail: 'It could not be encrypted for the device; ask for its node info first' },
  35: { detail: "The device does not know the sender's public key yet", fate: 'lost' },
  38: { detail: 'The radio refused it, as it came too soon after the last', fate: 'lost' },
  39: { detail: "The radio does not know the device's public key; ask for its node info first" },
};

/** Other results are either no failure, or come as a routing error too. */
export const QUEUE_FAILURES: Record<number, Failure | undefined> = {
  32: { detail: "The radio's queue is full", fate: 'lost' },
  33: NO_TRANSMITTER,
  34: { detail: 'The radio may not transmit; set its region, and turn transmitting on' },
};

export function routingFailure(reason: number): Failure {
  return ROUTING_FAILURES[reason] ?? { detail: `The mesh reported error ${reason}` };
}

type Summary = Pick<CommandResult, 'detail' | 'data'>;

function routeSummary({ route, snrTowards, routeBack, snrBack }: Record<string, Json>): Summary {
  const relays = (route as Json[]).length - 2;
  const detail =
    relays === 0 ? 'Direct, with no relay' : `Through ${relays} ${relays === 1 ? 'relay' : 'relays'}`;
  return { detail, data: toJson({ route, snrTowards, routeBack, snrBack }) };
}

/** What a response said, from the observations that it gave. */
export function summaryOf([content]: Observation[]): Summary {
  switch (content?.kind) {
    case 'position': {
      const { lat, lon, altitudeM, accuracyM } = content;
      return {
        detail: `${lat.toFixed(5)}, ${lon.toFixed(5)}`,
        data: toJson({ lat, lon, altitudeM, accuracyM }),
      };
    }
    case 'reading':
      return { data: { ...content.values } };
    case 'identity': {
      const { name, role, model } = content;
      return { detail: name, data: toJson({ name, role, model }) };
    }
    default:
      return content?.kind === 'event' && content.data?.route
        ? routeSummary(content.data)
        : { detail: 'Its answer was empty' };
  }
}
