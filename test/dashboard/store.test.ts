import assert from 'node:assert/strict';
import { statusAt } from '../../editor-ui/dashboard/store/devices/selectors.js';
import { updatesFor } from '../../editor-ui/dashboard/store/live/socket-updates.js';
import { packetsSlice } from '../../editor-ui/dashboard/store/packets/slice.js';
import { SLICES } from '../../editor-ui/dashboard/store/slices.js';
import { store } from '../../editor-ui/dashboard/store/store.js';
import { MAX_ITEMS, messagesSlice } from '../../editor-ui/dashboard/store/timeline/slice.js';
import { abandonRequests, withLoading, withToasts } from '../../editor-ui/dashboard/store/wrappers.js';

const { dispatch, getState } = store;
const reset = () => SLICES.forEach(({ actions }) => dispatch(actions.reset()));
const receive = (message) =>
  updatesFor({
    type: 'changes',
    entities: [],
    removed: [],
    observations: [],
    sources: [],
    alarms: [],
    revisions: { geofences: 0, rules: 0 },
    ...message,
  }).forEach(dispatch);
const message = (time, channel = 'Main', entity = 'test:a') => ({
  id: `m${time}`,
  kind: 'message',
  entity,
  time,
  text: '',
  source: { channel },
});

describe('dashboard store', () => {
  beforeEach(reset);

  describe('devices', () => {
    it('follows snapshots and changes', () => {
      receive({ type: 'snapshot', entities: [{ id: 'test:gone' }] });
      receive({ type: 'snapshot', entities: [{ id: 'test:a' }, { id: 'test:b' }] });
      receive({ entities: [{ id: 'test:a', name: 'A' }], removed: ['test:b'] });
      const { ready, byId } = getState().devices;
      assert.deepEqual([ready, Object.keys(byId), byId['test:a'].name], [true, ['test:a'], 'A']);
    });

    it('takes a metric named like a built-in as any other', () => {
      receive({ entities: [{ id: 'test:a', values: { constructor: 1 }, units: {} }] });
      const { values, units } = getState().devices.byId['test:a'];
      assert.deepEqual([values.constructor, units.constructor], [1, undefined]);
    });

    it('keeps the same state when nothing changed, so that nothing renders', () => {
      const { devices, messages } = getState();
      receive({});
      assert.equal(getState().devices, devices);
      assert.equal(getState().messages, messages);
    });

    it('ages a silent device by the clock', () => {
      const device: any = { status: 'online', lateAt: 100, offlineAt: 200 };
      assert.deepEqual(
        [99, 100, 200].map((now) => statusAt(device, now)),
        ['online', 'late', 'offline'],
      );
      assert.equal(statusAt({ ...device, status: 'unknown', lateAt: null, offlineAt: null }, 300), 'unknown');
    });
  });

  describe('a timeline', () => {
    const { opened, newestLoaded, olderLoaded } = messagesSlice.actions;
    const page = (times, next): any => ({ items: times.map((time) => message(time)), next });
    const times = () => getState().messages.items.map(({ time }) => time);

    beforeEach(() => dispatch(opened({ kind: 'message', channel: 'Main' })));

    it('merges what arrives while its page loads, once and in order', () => {
      receive({ observations: [message(3), message(4), message(5, 'Other')] });
      dispatch(newestLoaded(page([3, 2], 'c')));
      dispatch(olderLoaded(page([1], null)));
      assert.deepEqual(times(), [4, 3, 2, 1]);
      assert.equal(getState().messages.older, null);
      assert.deepEqual(
        getState().channels.items.map(({ channel, messages }) => [channel, messages]),
        [
          ['Main', 2],
          ['Other', 1],
        ],
      );
    });

    it('keeps older pages after a short gap, and drops them after a long one', () => {
      dispatch(newestLoaded(page([2, 1], 'first')));
      dispatch(newestLoaded(page([3, 2], 'second')));
      assert.deepEqual([times(), getState().messages.older], [[3, 2, 1], { cursor: 'first' }]);
      dispatch(newestLoaded(page([9, 8], 'third')));
      assert.deepEqual([times(), getState().messages.older], [[9, 8], { cursor: 'third' }]);
    });

    it('stays bounded', () => {
      receive({ observations: Array.from({ length: MAX_ITEMS + 5 }, (_, index) => message(index + 1)) });
      assert.deepEqual(
        [times().length, times().at(-1), getState().messages.older],
        [MAX_ITEMS, 6, { to: 5 }],
      );
    });

    it('forgets what a deleted device said', () => {
      receive({ observations: [message(1), message(2, 'Main', 'test:b')] });
      receive({ removed: ['test:a'] });
      assert.deepEqual(times(), [2]);
    });
  });

  describe('wrappers', () => {
    const { actions } = packetsSlice;
    const load = (next) => {
      let answer;
      const work = new Promise<any>(
        (resolve) => (answer = () => resolve(actions.pageLoaded({ items: [], next }))),
      );
      const done = dispatch(withLoading(actions, () => work));
      return () => (answer(), done);
    };

    it('ignores an answer that a later request has overtaken', async () => {
      const [slow, quick] = [load('slow'), load('quick')];
      assert.equal(getState().packets.loading, true);
      await quick();
      await slow();
      assert.deepEqual(getState().packets, { loading: false, error: null, items: [], next: 'quick' });
    });

    it('ignores an answer that comes after signing out', async () => {
      const answer = load('secret');
      abandonRequests();
      await answer();
      assert.equal(getState().packets.next, null);
    });

    it('stores the failure of a read', async () => {
      await dispatch(withLoading(actions, () => Promise.reject(new Error('No answer'))));
      assert.deepEqual([getState().packets.loading, getState().packets.error], [false, 'No answer']);
    });

    it('shows the failure of a change and rethrows it', async () => {
      const fail = () => Promise.reject(new Error('Refused'));
      await assert.rejects(dispatch(withToasts({ success: 'Saved' }, fail)), /Refused/);
      await assert.rejects(dispatch(withToasts({ failure: () => 'Ask an operator' }, fail)), /Refused/);
      assert.deepEqual(
        getState().toasts.items.map(({ text }) => text),
        ['Refused', 'Ask an operator'],
      );
    });
  });
});
