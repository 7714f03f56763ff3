import type { Page } from '../../../runtime/model/api/page.js';
import type { Schedule, ScheduleRun, ScheduleSettings, Timing } from '../../../runtime/model/schedule.js';
import { request } from './client.js';

const pathOf = (id: string): string => `schedules/${encodeURIComponent(id)}`;

export const getSchedules = (): Promise<Page<Schedule>> => request('GET', 'schedules');
export const postSchedule = (body: ScheduleSettings): Promise<Schedule> =>
  request('POST', 'schedules', { body });
export const putSchedule = (id: string, body: ScheduleSettings): Promise<Schedule> =>
  request('PUT', pathOf(id), { body });
export const patchSchedule = (id: string, body: { enabled: boolean }): Promise<Schedule> =>
  request('PATCH', pathOf(id), { body });
export const deleteSchedule = (id: string): Promise<void> => request('DELETE', pathOf(id));
export const getRuns = (id: string): Promise<Page<ScheduleRun>> => request('GET', `${pathOf(id)}/runs`);
export const postRun = (id: string): Promise<ScheduleRun> => request('POST', `${pathOf(id)}/runs`);
export const getTimes = (timing: Timing, count: number): Promise<Page<number>> =>
  request('GET', 'schedules/times', { query: { ...timing, count } });
