import type { Receiver } from '../../../model/tracking.js';
import type { Site } from '../../site.js';

/** Whatever was placed by hand counts too: an uploaded survey may be the first sign that it is a receiver. */
export function placedReceivers({ tracking, store: { entities } }: Site): Receiver[] {
  const byHand = entities.ids().flatMap((id) => {
    const place = entities.profileOf(id).fixedPosition;
    return place ? { id, lat: place.lat, lon: place.lon } : [];
  });
  return [
    ...new Map([...byHand, ...tracking.receivers()].map((receiver) => [receiver.id, receiver])).values(),
  ];
}
