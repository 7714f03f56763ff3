import type { ReactiveControllerHost } from 'lit';
import { isViewerBusy } from '../../components/dialog.js';
import { now } from '../../components/index.js';
import { MINUTE, t } from '../../i18n/index.js';
import { loadPreference, savePreference } from '../../preferences.js';
import { replaceQuery } from '../router.js';
import { allDrones, isLost } from '../store/drones/index.js';
import { watchObservations } from '../store/live/index.js';
import { showsModule } from '../store/settings/index.js';
import { store } from '../store/store.js';
import { toastsSlice } from '../store/toasts/slice.js';

const PREFERENCE = 'drones.openDrawer';
/** Made-up ids must not take the dashboard away from its user. */
const MOST_PER_MINUTE = 3;

export const opensOnArrival = (): boolean => loadPreference(PREFERENCE, ['false']) === undefined;
export const setOpensOnArrival = (opens: boolean): void => savePreference(PREFERENCE, String(opens));

/** Opens the drawer of a drone that is first heard while the page is live. A viewer who is busy gets a toast. */
export function announceNewDrones(host: ReactiveControllerHost): void {
  const drones = (): ReturnType<typeof allDrones> => allDrones(store.getState().devices);
  const currentIds = (): Set<string> => new Set(drones().map(({ id }) => id));
  let known = currentIds();
  let announcedAt: number[] = [];

  watchObservations(host, ({ observations, gap }) => {
    if (!gap && !observations.some(({ entity }) => entity?.startsWith('drone:'))) return;
    const arrival = drones().find((drone) => !known.has(drone.id) && !isLost(drone, now()));
    known = currentIds();
    // A snapshot comes with no observations, and what it brings is not news.
    if (!arrival || observations.length === 0 || !opensOnArrival() || !showsModule('perimeter')) return;

    announcedAt = announcedAt.filter((at) => performance.now() - at < MINUTE);
    if (announcedAt.length >= MOST_PER_MINUTE) return;
    announcedAt.push(performance.now());
    if (!isViewerBusy()) return replaceQuery({ drone: arrival.id });
    store.dispatch(
      toastsSlice.actions.shown({ tone: 'warn', text: t('drones.arrived', { name: arrival.name }) }),
    );
  });
}
