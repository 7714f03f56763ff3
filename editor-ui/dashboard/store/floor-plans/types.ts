import type { FloorPlan } from '../../../../runtime/model/floor-plan.js';
import type { Loading } from '../loading.js';

export type { FloorPlan, FloorPlanChange } from '../../../../runtime/model/floor-plan.js';

export interface FloorPlansState extends Loading {
  plans: FloorPlan[];
  /** A plan as it is being adjusted. The map shows it in place of the saved one. */
  draft: FloorPlan | null;
  /** The first request has ended, well or badly. */
  ready: boolean;
}
