import {
  ChallengeAnswer,
  PublicInfo,
  PublicMessage,
  PublicScope,
  PublicViewSettings,
} from '../../model/api/public-view.js';
import { InputError } from '../../model/errors.js';
import { clientOf } from '../../support/client.js';
import { LocalFile, notFound, type Route, route } from '../route.js';
import type { Site } from '../site.js';
import { mapFileOf } from '../status/routes.js';
import { snapshotOf } from './feed.js';
import { pictureOf } from './projection.js';
import { PASS_COOKIE } from './public-view.js';
import { PASS_LIFE_S } from './turnstile.js';

const MAX_TILE_READS = 64;

function visitorRoutes(site: Site): Route[] {
  const view = site.publicView;
  let tileReads = 0;
  return [
    route(
      {
        method: 'get',
        path: '/public/info',
        summary: 'Describe the public view',
        role: 'anyone',
        reply: PublicInfo,
      },
      async ({ request }) => {
        const needsCheck = await view.needsCheck(request);
        const { title, siteKey, onlineMap } = view.settings;
        const { tileUrl: url, tileAttribution: attribution } = site.settings;
        return {
          title,
          offlineTiles: mapFileOf(site) !== undefined,
          ...(onlineMap && !needsCheck && { onlineTiles: { url, attribution } }),
          ...(needsCheck && { challenge: { siteKey } }),
        };
      },
    ),
    route(
      {
        method: 'post',
        path: '/public/pass',
        summary: "Trade a Turnstile token for a visitor's cookie",
        role: 'anyone',
        body: ChallengeAnswer,
      },
      async ({ body, request, response }) => {
        const pass = await view.passFor(body.token);
        // With no Path, it goes to the routes beside this one, under whatever path a proxy serves them.
        const flags = `Max-Age=${PASS_LIFE_S}; HttpOnly; SameSite=Strict${clientOf(request).secure ? '; Secure' : ''}`;
        response.setHeader('Set-Cookie', `${PASS_COOKIE}=${pass}; ${flags}`);
      },
    ),
    route(
      {
        method: 'get',
        path: '/public/tiles.pmtiles',
        summary: 'Read the offline map as a visitor',
        role: 'anyone',
        reply: 'application/vnd.pmtiles',
      },
      async ({ request, response }) => {
        await view.admit(request);
        if (tileReads >= MAX_TILE_READS) throw new InputError('unavailable', 'The map is busy. Try again');
        if (!response.closed) {
          tileReads++;
          response.once('close', () => tileReads--);
        }
        return new LocalFile(mapFileOf(site) ?? notFound('offline map file'));
      },
    ),
  ];
}

function adminRoutes(site: Site): Route[] {
  const view = site.publicView;
  const settings = { path: '/public-view', role: 'admin', reply: PublicViewSettings } as const;
  return [
    route({ ...settings, method: 'get', summary: "Get the public view's settings" }, () => view.settings),
    route(
      { ...settings, method: 'put', summary: "Replace the public view's settings", body: PublicViewSettings },
      async ({ body }) => {
        await view.configure(body);
        return view.settings;
      },
    ),
    route(
      {
        method: 'get',
        path: '/public-view/preview',
        summary: 'Show what visitors would see with these choices',
        role: 'admin',
        query: PublicScope,
        reply: PublicMessage,
      },
      ({ query }) => snapshotOf(pictureOf(site, query)),
    ),
  ];
}

export const publicViewRoutes = (site: Site): Route[] => [...visitorRoutes(site), ...adminRoutes(site)];
