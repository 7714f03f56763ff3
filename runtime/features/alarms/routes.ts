import { setTimeout as sleep } from 'node:timers/promises';
import { Alarm, AlarmChange } from '../../model/alarm.js';
import { Acknowledgement, AlarmQuery, Shelving } from '../../model/api/alarms.js';
import { Page, pagingFields } from '../../model/api/page.js';
import { InputError } from '../../model/errors.js';
import { Shape } from '../../model/schema.js';
import { SECOND } from '../../model/time.js';
import { notFound, type Route, route } from '../route.js';
import type { Site } from '../site.js';
import { isOpen } from './board.js';
import { findStoredAlarm, listAlarms, readAlarmLog } from './queries.js';

/** With a failing disk the change still holds, so the reply does not wait for the disk to recover. */
const LONGEST_SAVE_MS = 2 * SECOND;

export function alarmRoutes({ store, alarms: { board, log } }: Site): Route[] {
  const saved = (): Promise<void> =>
    Promise.race([log.saved(), sleep(LONGEST_SAVE_MS, undefined, { ref: false })]);
  const find = async (id: string): Promise<Alarm> =>
    board.get(id) ?? (await findStoredAlarm(store.reader, id)) ?? notFound(`alarm ${id}`);
  async function change(id: string, act: (alarm: Alarm) => void): Promise<Alarm> {
    act(await find(id));
    await saved();
    return find(id);
  }
  const acting = { method: 'post', role: 'operator', reply: Alarm } as const;

  return [
    route(
      {
        method: 'get',
        path: '/alarms',
        summary: 'List alarms, newest first',
        role: 'viewer',
        query: AlarmQuery,
        reply: Page(Alarm),
      },
      ({ query }) => listAlarms(store.reader, board, query),
    ),
    route(
      { method: 'get', path: '/alarms/{id}', summary: 'Get an alarm', role: 'viewer', reply: Alarm },
      ({ params }) => find(params.id),
    ),
    route(
      {
        method: 'get',
        path: '/alarms/{id}/log',
        summary: 'List what happened to an alarm, and who did it',
        role: 'viewer',
        query: Shape({ cursor: pagingFields.cursor }),
        reply: Page(AlarmChange),
      },
      async ({ params, query }) => {
        await saved();
        return readAlarmLog(store.reader, (await find(params.id)).id, query.cursor);
      },
    ),
    route(
      {
        method: 'post',
        path: '/alarms/acknowledge',
        summary: 'Acknowledge every open alarm',
        role: 'operator',
        body: Acknowledgement,
      },
      ({ user, body }) => {
        for (const { id } of board.open()) board.acknowledge(id, { by: user.username, ...body });
        return saved();
      },
    ),
    route(
      { ...acting, path: '/alarms/{id}/acknowledge', summary: 'Acknowledge an alarm', body: Acknowledgement },
      ({ params, user, body }) =>
        change(params.id, ({ id }) => board.acknowledge(id, { by: user.username, ...body })),
    ),
    route(
      {
        ...acting,
        path: '/alarms/{id}/shelve',
        summary: "Silence an alarm's condition for a time",
        body: Shelving,
      },
      ({ params, user, body }) =>
        change(params.id, (alarm) => {
          if (!isOpen(alarm)) throw new InputError('conflict', 'The alarm is closed');
          board.shelve(alarm.key, body.minutes, { by: user.username, note: body.note });
        }),
    ),
    route(
      { ...acting, path: '/alarms/{id}/unshelve', summary: 'End the shelving early' },
      ({ params, user }) => change(params.id, ({ key }) => board.unshelve(key, { by: user.username })),
    ),
  ];
}
