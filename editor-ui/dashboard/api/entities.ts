import type { Entity, ProfileChange } from '../../../runtime/model/entity.js';
import { request } from './client.js';

const pathOf = (id: string): string => `entities/${encodeURIComponent(id)}`;

export const patchEntity = (id: string, body: ProfileChange): Promise<Entity> =>
  request('PATCH', pathOf(id), { body });
export const deleteEntity = (id: string): Promise<void> => request('DELETE', pathOf(id));
