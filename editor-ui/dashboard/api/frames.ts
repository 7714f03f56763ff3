import type { FrameDetail, FrameQuery, FrameSummary } from '../../../runtime/model/api/frames.js';
import type { Page } from '../../../runtime/model/api/page.js';
import { request } from './client.js';

export const getFrames = (query: FrameQuery): Promise<Page<FrameSummary>> =>
  request('GET', 'frames', { query });
export const getFrame = (seq: number): Promise<FrameDetail> => request('GET', `frames/${seq}`);
