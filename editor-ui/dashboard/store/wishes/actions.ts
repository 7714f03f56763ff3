import type { Entity } from '../../../../runtime/model/entity.js';
import { SECOND, t } from '../../../i18n/index.js';
import { postCancel } from '../../api/commands.js';
import { send } from '../commands/actions.js';
import { findDevice } from '../devices/selectors.js';
import { store, type Thunk } from '../store.js';
import { messageOf, succeeded, withToasts } from '../wrappers.js';
import { wishesSlice } from './slice.js';
import type { Wish } from './types.js';

const CONFIRM_WITHIN_MS = 3 * SECOND;

const { actions } = wishesSlice;

const isSoAlready = (device: Entity, { values }: Wish): boolean =>
  Object.entries(values).every(([metric, value]) => device.values[metric] === value);

function confirms(device: Entity, before: Entity, { values, proof }: Wish): boolean {
  const isNews = Object.keys(values).some(
    (metric) =>
      device.valueTimes[metric] !== before.valueTimes[metric] ||
      device.values[metric] !== before.values[metric],
  );
  return isNews && device.values[proof] === values[proof];
}

/** Sends the command, and resolves once the device's state agrees, or the user has signed out. */
function carryOut(before: Entity, wish: Wish): Thunk {
  return (dispatch, getState) => {
    const sending = dispatch(send({ entity: before.id, ...wish.command }));
    let commandId = '';
    let stopWatching: () => void;

    return new Promise<void>((resolve, reject) => {
      const check = (): void => {
        const { devices, commands, wishes } = getState();
        const device = findDevice(devices, before.id);
        const command = commands.byId[commandId];
        if (!wishes.open[before.id] || (device && confirms(device, before, wish))) resolve();
        else if (command?.status === 'failed') reject(new Error(command.detail));
      };
      const giveUp = (): void => {
        reject(new Error(t('home.noAnswer')));
        // If it is still in the queue, it must not go out after the tile has said that it failed.
        void succeeded(sending.then(({ id }) => postCancel(id)));
      };
      const timer = setTimeout(giveUp, CONFIRM_WITHIN_MS);
      const unsubscribe = store.subscribe(check);
      stopWatching = () => {
        clearTimeout(timer);
        unsubscribe();
      };
      sending.then(({ id }) => {
        commandId = id;
        check();
      }, reject);
    }).finally(() => stopWatching());
  };
}

/** One command at a time. Of the wishes that come meanwhile, as from a dragged slider, only the last is sent. */
function pursue(first: Entity): Thunk {
  const { id } = first;
  return async (dispatch, getState) => {
    const device = (): Entity => findDevice(getState().devices, id) ?? first;
    const latest = (): Wish | undefined => getState().wishes.open[id];
    try {
      let done: Wish | undefined;
      for (let wish = latest(); wish && wish !== done; wish = latest()) {
        if (!isSoAlready(device(), wish)) await dispatch(carryOut(device(), wish));
        done = wish;
      }
      dispatch(actions.granted(id));
    } catch (error) {
      dispatch(actions.rolledBack({ id, lastSeen: device().lastSeen }));
      throw error;
    }
  };
}

/** Shows the wish at once. If the device does not follow, it is rolled back with a toast. */
export function make(device: Entity, wish: Wish): Thunk {
  return async (dispatch, getState) => {
    const isPursued = device.id in getState().wishes.open;
    dispatch(actions.wished({ id: device.id, wish }));
    if (isPursued) return;
    const failure = (error: unknown): string =>
      t('home.failed', { name: device.name, cause: messageOf(error) });
    await succeeded(dispatch(withToasts({ failure }, pursue(device))));
  };
}
