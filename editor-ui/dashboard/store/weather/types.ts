import type { RadarReport, WeatherServices, WindReport } from '../../../../runtime/model/api/weather.js';

/** Each is null until it has been asked for. */
export interface WeatherState {
  services: WeatherServices | null;
  radar: RadarReport | null;
  wind: WindReport | null;
}
