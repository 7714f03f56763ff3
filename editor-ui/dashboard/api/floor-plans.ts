import type { Page } from '../../../runtime/model/api/page.js';
import type {
  ChangedFloorPlan,
  FloorPlan,
  FloorPlanChange,
  NewFloorPlan,
} from '../../../runtime/model/floor-plan.js';
import { apiUrl, request } from './client.js';

const pathOf = (id: string): string => `floor-plans/${encodeURIComponent(id)}`;

export const getPlans = (): Promise<Page<FloorPlan>> => request('GET', 'floor-plans');
export const postPlan = (body: Blob, query: NewFloorPlan): Promise<FloorPlan> =>
  request('POST', 'floor-plans', { query, body });
export const patchPlan = (id: string, body: FloorPlanChange): Promise<ChangedFloorPlan> =>
  request('PATCH', pathOf(id), { body });
export const deletePlan = (id: string): Promise<void> => request('DELETE', pathOf(id));
export const imageUrl = ({ id, image }: FloorPlan): string => apiUrl(`${pathOf(id)}/image.${image.format}`);
