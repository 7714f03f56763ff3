import { MAX_MESSAGE_LENGTH } from '../../../model/alarm.js';
import type { Context, Detector, When } from '../detector.js';

/** Text as it is compared: phones differ in how they encode an accent. */
export const folded = (text: string): string => text.trim().normalize('NFC').toLowerCase();

export function message(when: When<'message'>, { signals }: Context): Detector {
  const phrases = when.phrases.map(folded);
  const channels = when.channels.map(folded);
  return {
    kinds: ['message'],
    observe(observation) {
      if (observation.kind !== 'message') return;
      const { id: cause, entity, time, source, text } = observation;
      if (channels.length > 0 && !channels.includes(folded(source.channel ?? ''))) return;
      const words = folded(text);
      const index = phrases.findIndex((phrase) => words.includes(phrase));
      if (phrases.length > 0 && index < 0) return;
      const data = {
        text: text.slice(0, MAX_MESSAGE_LENGTH),
        channel: source.channel,
        detail: when.phrases[index],
      };
      const template = '{name} wrote: {text}';
      signals.moment(
        { subject: entity ?? 'unknown', entity, time, cause, source, template, data },
        when.holdS,
      );
    },
  };
}
