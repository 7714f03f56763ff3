import { PNG } from 'pngjs';
import { startReceiver } from './receiver.js';

const picture = new PNG({ width: 256, height: 256 });
picture.data.fill(Buffer.from([0, 160, 255, 128]));
export const RADAR_TILE = PNG.sync.write(picture);

/** RainViewer and Open-Meteo on one loopback server. Change `frameTimeS`, `tileHost` or `windAt`, or replace `answer`. */
export async function startWeatherServices() {
  const receiver = await startReceiver();
  const services = Object.assign(receiver, {
    radarUrl: `${receiver.url}/public/weather-maps.json`,
    windUrl: `${receiver.url}/v1/forecast`,
    tileHost: receiver.url,
    frameTimeS: Math.floor(Date.now() / 1000) - 7 * 60,
    windAt: (_lat: number): object => ({ wind_speed_10m: 18, wind_direction_10m: 270 }),
    answerAsUsual(response, { path }) {
      const { pathname, searchParams } = new URL(path, receiver.url);
      if (pathname.endsWith('.png')) return response.end(RADAR_TILE);
      if (pathname.endsWith('.json')) {
        const past = [services.frameTimeS - 600, services.frameTimeS].map((time) => ({
          time,
          path: `/v2/radar/${time}`,
        }));
        return response.end(JSON.stringify({ host: services.tileHost, radar: { past } }));
      }
      const places = searchParams
        .get('latitude')!
        .split(',')
        .map((lat) => ({ current: services.windAt(Number(lat)) }));
      return response.end(JSON.stringify(places.length === 1 ? places[0] : places));
    },
  });
  services.answer = services.answerAsUsual;
  return services;
}
