import type { HomeLayout } from '../../../runtime/model/api/home.js';
import { request } from './client.js';

export const getLayout = (): Promise<HomeLayout> => request('GET', 'home/layout');
export const putLayout = (body: HomeLayout): Promise<void> => request('PUT', 'home/layout', { body });
