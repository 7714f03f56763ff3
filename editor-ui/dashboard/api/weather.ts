import type {
  RadarReport,
  WeatherServices,
  WindReport,
  WindView,
} from '../../../runtime/model/api/weather.js';
import { apiUrl, request } from './client.js';

export const getWeatherServices = (): Promise<WeatherServices> => request('GET', 'weather');
export const getRadar = (): Promise<RadarReport> => request('GET', 'weather/radar');
export const getWind = (view: WindView): Promise<WindReport> =>
  request('GET', 'weather/wind', { query: view });
/** With Leaflet's placeholders. */
export const radarTilesUrl = (frameTime: number): string =>
  `${apiUrl(`weather/radar/${frameTime}`)}/{z}/{x}/{y}`;
