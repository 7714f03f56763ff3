import { randomUUID } from 'node:crypto';
import { Type } from '@sinclair/typebox';
import type { User } from '../../model/api/accounts.js';
import { onlyPage, Page } from '../../model/api/page.js';
import { Schedule, ScheduleRun, ScheduleSettings, Timing } from '../../model/schedule.js';
import { Shape, Time } from '../../model/schema.js';
import { type Route, route } from '../route.js';
import type { Site } from '../site.js';
import { Timetable } from './timetable.js';

const path = '/schedules/{id}';
const reading = { method: 'get', role: 'viewer' } as const;
const saving = { role: 'operator', body: ScheduleSettings, reply: Schedule } as const;

/** These are not `documentRoutes`, since saving depends on who does it. */
export function scheduleRoutes({ schedules }: Site): Route[] {
  const save = async (id: string, settings: ScheduleSettings, user: User): Promise<Schedule> => {
    await schedules.save(id, settings, user);
    return schedules.get(id);
  };
  return [
    route({ ...reading, path: '/schedules', summary: 'List the schedules', reply: Page(Schedule) }, () =>
      onlyPage(schedules.all()),
    ),
    route(
      {
        ...reading,
        path: '/schedules/times',
        summary: 'List the next times of a cron expression',
        query: Shape({ ...Timing.properties, count: Type.Integer({ minimum: 1, maximum: 20, default: 5 }) }),
        reply: Page(Time),
      },
      ({ query }) => onlyPage(new Timetable(query).upcoming(Date.now(), query.count)),
    ),
    route({ ...reading, path, summary: 'Get a schedule', reply: Schedule }, ({ params }) =>
      schedules.get(params.id),
    ),
    route(
      { ...saving, method: 'post', path: '/schedules', summary: 'Create a schedule', status: 201 },
      ({ body, user }) => save(randomUUID(), body, user),
    ),
    route({ ...saving, method: 'put', path, summary: 'Replace a schedule' }, ({ params, body, user }) =>
      save(schedules.get(params.id).id, body, user),
    ),
    route(
      {
        ...saving,
        method: 'patch',
        path,
        summary: 'Switch a schedule on or off',
        body: Shape({ enabled: Type.Boolean() }),
      },
      async ({ params, body, user }) => {
        await schedules.setEnabled(params.id, body.enabled, user);
        return schedules.get(params.id);
      },
    ),
    route({ method: 'delete', path, summary: 'Delete a schedule', role: 'operator' }, ({ params }) =>
      schedules.remove(params.id),
    ),
    route(
      {
        ...reading,
        path: `${path}/runs`,
        summary: "List a schedule's latest runs",
        reply: Page(ScheduleRun),
      },
      ({ params }) => onlyPage(schedules.runs(params.id)),
    ),
    route(
      {
        method: 'post',
        path: `${path}/runs`,
        summary: 'Run a schedule now',
        role: 'operator',
        reply: ScheduleRun,
        status: 201,
      },
      ({ params, user }) => schedules.runNow(params.id, user),
    ),
  ];
}
