import { createAccessor } from '../accessor.js';
import { timelineActions } from './actions.js';
import { historySlice, MAX_ITEMS, messagesSlice } from './slice.js';
import type { TimelineState } from './types.js';

export type * from './types.js';

export const useMessages = createAccessor((state) => state.messages, timelineActions(messagesSlice));
/** The history in a device's drawer, which may be open over the messages. */
export const useHistory = createAccessor((state) => state.history, timelineActions(historySlice));

export function isFull({ items }: TimelineState): boolean {
  return items.length >= MAX_ITEMS;
}
