import { hrefTo, type PlaceAccessor } from '../../router.js';
import type { Conversation } from './chat.js';

export function conversationHref({ channel, peer }: Conversation): string {
  return hrefTo('/messages', channel === '' ? { unnamed: '1' } : { channel, with: peer });
}

export function conversationAt(place: PlaceAccessor): Conversation {
  if (place.param('with')) return { peer: place.param('with') };
  return { channel: place.param('unnamed') ? '' : place.param('channel') || undefined };
}
