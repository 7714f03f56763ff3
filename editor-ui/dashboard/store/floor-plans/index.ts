import type { ReactiveControllerHost } from 'lit';
import { runEvery } from '../../../components/clock.js';
import { MINUTE } from '../../../i18n/index.js';
import { createAccessor } from '../accessor.js';
import * as actions from './actions.js';

export { imageUrl } from '../../api/floor-plans.js';
export type * from './types.js';

export const useFloorPlans = createAccessor((state) => state.floorPlans, actions);

/** For the one user of the plans on a page that keeps them fresh. The socket does not tell of their changes. */
export function useFreshFloorPlans(host: ReactiveControllerHost): ReturnType<typeof useFloorPlans> {
  const plans = useFloorPlans(host);
  host.addController({ hostConnected: () => void plans.load() });
  runEvery(host, MINUTE, () => void plans.load());
  return plans;
}
