import type { Page } from '../../../runtime/model/api/page.js';
import type { NewTarget, SearchRequest, Target, TargetChange } from '../../../runtime/model/target.js';
import { request } from './client.js';

const pathOf = (id: string): string => `targets/${encodeURIComponent(id)}`;

export const getTargets = (): Promise<Page<Target>> => request('GET', 'targets');
export const postTarget = (body: NewTarget): Promise<Target> => request('POST', 'targets', { body });
export const patchTarget = (id: string, body: TargetChange): Promise<Target> =>
  request('PATCH', pathOf(id), { body });
export const deleteTarget = (id: string): Promise<void> => request('DELETE', pathOf(id));
export const postSearch = (id: string, body: SearchRequest): Promise<Target> =>
  request('POST', `${pathOf(id)}/track`, { body });
export const deleteSearch = (id: string): Promise<Target> => request('DELETE', `${pathOf(id)}/track`);
