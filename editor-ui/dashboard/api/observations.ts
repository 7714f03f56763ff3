import type { Channel, ObservationQuery } from '../../../runtime/model/api/history.js';
import type { Page } from '../../../runtime/model/api/page.js';
import type { Observation } from '../../../runtime/model/observation.js';
import { request } from './client.js';

export const getObservations = (query: Partial<ObservationQuery>): Promise<Page<Observation>> =>
  request('GET', 'observations', { query });
export const getChannels = (): Promise<Page<Channel>> => request('GET', 'channels');
