import { FrameDetail, FrameQuery, FrameSummary } from '../../model/api/frames.js';
import { Page } from '../../model/api/page.js';
import { notFound, type Route, route } from '../route.js';
import type { Site } from '../site.js';
import { inspectFrame, listFrames } from './inspector.js';

export const frameRoutes = ({ store }: Site): Route[] => [
  route(
    {
      method: 'get',
      path: '/frames',
      summary: 'List journalled frames, newest first',
      role: 'analyst',
      query: FrameQuery,
      reply: Page(FrameSummary),
    },
    ({ query }) => listFrames(store.reader, query),
  ),
  route(
    {
      method: 'get',
      path: '/frames/{seq}',
      summary: 'Get a frame, raw and decoded',
      role: 'analyst',
      reply: FrameDetail,
    },
    async ({ params: { seq } }) =>
      (await inspectFrame(store.reader, /^\d{1,15}$/.test(seq) ? Number(seq) : 0)) ??
      notFound(`frame ${seq} in the journal`),
  ),
];
