import type { Kind, Observation, Position } from '../../../runtime/model/observation.js';
import type { IconName } from '../../components/index.js';
import {
  formatCoordinates,
  formatDistance,
  formatHeight,
  formatValue,
  lookUp,
  splitMetric,
  t,
} from '../../i18n/index.js';
import { signalText } from '../device/summary.js';
import { eventTitle } from './event-title.js';

export const KIND_ICONS: Record<Kind, IconName> = {
  reading: 'pulse',
  position: 'pin',
  sighting: 'signal',
  identity: 'device',
  message: 'message',
  event: 'alert',
};

const join = (...parts: (string | false | undefined)[]): string => parts.filter(Boolean).join(' · ');

const MAX_NAMES = 5;

export function listNames(names: readonly string[]): string {
  const count = names.length - MAX_NAMES;
  return names.slice(0, MAX_NAMES).join(', ') + (count > 0 ? ` ${t('tracking.more', { count })}` : '');
}

/** "±4.2 m · 5 receivers" */
export function describeEstimate({
  accuracyM,
  receivers,
}: Pick<Position, 'accuracyM' | 'receivers'>): string {
  return join(
    accuracyM !== undefined && `±${formatDistance(accuracyM)}`,
    receivers && t('tracking.receiverCount', { count: receivers.length }),
  );
}

export function describeFix(
  fix: Pick<Position, 'lat' | 'lon' | 'method' | 'accuracyM' | 'altitudeM'>,
): string {
  return join(
    formatCoordinates(fix),
    fix.accuracyM !== undefined && `±${formatDistance(Math.round(fix.accuracyM))}`,
    fix.altitudeM !== undefined && `↑${formatHeight(Math.round(fix.altitudeM))}`,
    t(`device.method.${fix.method}`),
  );
}

/** An observation as one line of text. */
export function describe(observation: Observation, nameOf: (entity: string) => string): string {
  switch (observation.kind) {
    case 'position':
      return describeFix(observation);
    case 'reading': {
      const units = new Map(Object.entries(observation.units ?? {}));
      return join(
        ...Object.entries(observation.values).map(
          ([metric, value]) => `${splitMetric(metric).label}: ${formatValue(value, units.get(metric))}`,
        ),
      );
    }
    case 'sighting':
      return join(
        observation.packetType &&
          (lookUp('meshMap', `type.${observation.packetType}`) ?? observation.packetType),
        t('observations.heardBy', { name: nameOf(observation.receiver) }),
        signalText(observation),
        observation.path?.join(' → '),
        observation.region,
      );
    case 'identity': {
      const { name, model, role, firmware, attributes } = observation;
      return (
        join(name, model, role, firmware) || (attributes ? formatValue(attributes) : t('station.heartbeat'))
      );
    }
    case 'message':
      return observation.text;
    case 'event':
      return join(eventTitle(observation.name), observation.data && formatValue(observation.data));
  }
}
