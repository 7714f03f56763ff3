import type { Alarm, AlarmChange } from '../../../runtime/model/alarm.js';
import type { Acknowledgement, AlarmQuery, Shelving, Tone } from '../../../runtime/model/api/alarms.js';
import type { Page } from '../../../runtime/model/api/page.js';
import { apiUrl, request } from './client.js';

const pathOf = (id: string): string => `alarms/${encodeURIComponent(id)}`;

export const getAlarms = (query: AlarmQuery): Promise<Page<Alarm>> => request('GET', 'alarms', { query });
export const getAlarm = (id: string): Promise<Alarm> => request('GET', pathOf(id));
export const getAlarmLog = (id: string, cursor?: string): Promise<Page<AlarmChange>> =>
  request('GET', `${pathOf(id)}/log`, { query: { cursor } });

export const postAcknowledgement = (id: string, body: Acknowledgement): Promise<Alarm> =>
  request('POST', `${pathOf(id)}/acknowledge`, { body });
export const postAcknowledgementOfAll = (body: Acknowledgement): Promise<void> =>
  request('POST', 'alarms/acknowledge', { body });
export const postShelving = (id: string, body: Shelving): Promise<Alarm> =>
  request('POST', `${pathOf(id)}/shelve`, { body });
export const postUnshelving = (id: string): Promise<Alarm> => request('POST', `${pathOf(id)}/unshelve`);

export const getTones = (): Promise<Page<Tone>> => request('GET', 'tones');
export const putTone = (level: Tone['level'], body: Blob): Promise<unknown> =>
  request('PUT', `tones/${level}`, { body });
export const deleteTone = (level: Tone['level']): Promise<void> => request('DELETE', `tones/${level}`);
export const getToneFile = async (level: Tone['level']): Promise<ArrayBuffer> =>
  (await fetch(apiUrl(`tones/${level}`), { cache: 'no-cache' })).arrayBuffer();
