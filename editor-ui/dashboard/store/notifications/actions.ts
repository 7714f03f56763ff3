import type { TestResult } from '../../../../runtime/model/api/notifications.js';
import { getDeliveries, getNotifiers, postTest } from '../../api/notifications.js';
import type { Thunk } from '../store.js';
import { messageOf, withLoading } from '../wrappers.js';
import { notificationsSlice } from './slice.js';
import type { DeliveryFilter } from './types.js';

const PAGE_SIZE = 50;
const { actions } = notificationsSlice;

export const clear = actions.reset;

/** Both at once, so that the waiting counts agree with the log. */
export function load(filter: DeliveryFilter, cursor?: string): Thunk {
  return withLoading(actions, async () => {
    const [notifiers, log] = await Promise.all([
      getNotifiers(),
      getDeliveries({ ...filter, cursor, limit: PAGE_SIZE }),
    ]);
    return actions.loaded({ notifiers: notifiers.items, deliveries: log.items, next: log.next });
  });
}

/** Never throws: a refusal is one more way for a test to fail. */
export function test(id: string): Thunk<Promise<TestResult>> {
  return () => postTest(id).catch((error: unknown) => ({ delivered: false, detail: messageOf(error) }));
}
