import type { GeofenceSettings } from '../../../runtime/model/geofence.js';
import { formatValue, t } from '../../i18n/index.js';
import { kindOf } from './draft.js';

/** Such as "Circle, 200 m". A corridor is measured from edge to edge. */
export function describeShape({ geometry, radiusM = 0 }: GeofenceSettings): string {
  const kind = kindOf(geometry);
  const size = formatValue(kind === 'corridor' ? 2 * radiusM : radiusM, 'm');
  return t(`fences.shape.${kind}`, { size });
}

export function describeFence(fence: GeofenceSettings): string {
  const events = fence.on.map((event) => t(`fences.on.${event}`).toLowerCase()).join(', ');
  const facts = [describeShape(fence), events, fence.schedule && t('fences.scheduled')];
  return facts.filter(Boolean).join(' · ');
}
