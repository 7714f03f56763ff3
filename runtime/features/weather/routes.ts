import {
  RadarReport,
  type WeatherProblem,
  WeatherServices,
  WindReport,
  WindView,
} from '../../model/api/weather.js';
import { Download, notFound, route, type Route } from '../route.js';
import type { Site } from '../site.js';
import { Radar } from './radar.js';
import { Wind } from './wind.js';

const off = (service: string): WeatherProblem => ({
  code: 'off',
  message: `The site has no ${service} service. An administrator sets its address in the site node`,
});

/** The client of whichever address a setting has now, and none while it is empty. */
function following<Client extends { address: string }>(
  setting: () => string,
  create: (address: string) => Client,
): () => Client | undefined {
  let client: Client | undefined;
  return () => {
    const address = setting();
    if (!address) return undefined;
    if (client?.address !== address) client = create(address);
    return client;
  };
}

export function weatherRoutes(site: Site): Route[] {
  const radar = following(
    () => site.settings.radarUrl,
    (address) => new Radar(address),
  );
  const wind = following(
    () => site.settings.windUrl,
    (address) => new Wind(address),
  );
  return [
    route(
      {
        method: 'get',
        path: '/weather',
        summary: 'Which weather services are turned on',
        role: 'viewer',
        reply: WeatherServices,
      },
      () => ({ radar: Boolean(radar()), wind: Boolean(wind()) }),
    ),
    route(
      {
        method: 'get',
        path: '/weather/radar',
        summary: 'The time of the latest radar frame',
        role: 'viewer',
        reply: RadarReport,
      },
      () => radar()?.report() ?? { frameTime: null, problem: off('radar') },
    ),
    route(
      {
        method: 'get',
        path: '/weather/radar/{frameTime}/{z}/{x}/{y}',
        summary: 'A tile of a radar frame, up to zoom 7',
        role: 'viewer',
        reply: 'image/png',
        immutable: true,
      },
      async ({ params: { frameTime, z, x, y } }) => {
        const service = radar() ?? notFound('radar service on this site');
        return new Download('radar.png', [
          await service.tile(Number(frameTime), Number(z), Number(x), Number(y)),
        ]);
      },
    ),
    route(
      {
        method: 'get',
        path: '/weather/wind',
        summary: 'The wind at up to 48 places over a view',
        role: 'viewer',
        query: WindView,
        reply: WindReport,
      },
      ({ query }) => wind()?.report(query) ?? { points: [], problem: off('wind') },
    ),
  ];
}
