import type { Context, Detector, When } from '../detector.js';
import { isAtLeast } from '../signals.js';
import { wildcard } from '../wildcard.js';

export function event({ names, minLevel, holdS }: When<'event'>, { signals }: Context): Detector {
  const patterns = names.map(wildcard);
  // Fences have a condition of their own, and would otherwise raise two alarms.
  const wants = (name: string): boolean =>
    names.length === 0 ? !name.startsWith('geofence.') : patterns.some((matches) => matches(name));
  return {
    kinds: ['event'],
    keeps: ({ data }) => typeof data.event === 'string' && wants(data.event),
    observe(observation) {
      if (observation.kind !== 'event') return;
      const {
        id: cause,
        entity,
        time,
        source,
        name,
        level,
        data: { message, text, detail } = {},
      } = observation;
      if (!isAtLeast(level, minLevel) || !wants(name)) return;
      const words = [message, text, detail].find((value) => typeof value === 'string')?.slice(0, 500);
      const template = `${entity ? '{name}: ' : ''}{event}${words ? ' ({detail})' : ''}`;
      const data = { event: name, detail: words, channel: source.channel };
      signals.moment(
        { subject: `${entity ?? 'unknown'}/${name}`, entity, time, cause, source, level, template, data },
        holdS,
      );
    },
  };
}
