import type { WindView } from '../../../../runtime/model/api/weather.js';
import { getRadar, getWeatherServices, getWind } from '../../api/weather.js';
import type { Thunk } from '../store.js';
import { type Phases, withLoading } from '../wrappers.js';
import { weatherSlice } from './slice.js';

const { loaded, radarFailed, windFailed } = weatherSlice.actions;

/** What is on the map stays there while its successor loads. */
const unchanged = (): ReturnType<typeof loaded> => loaded({});
const SERVICES: Phases = { requested: unchanged, failed: unchanged };
const RADAR: Phases = { requested: unchanged, failed: radarFailed };
const WIND: Phases = { requested: unchanged, failed: windFailed };

export function loadServices(): Thunk {
  return withLoading(SERVICES, async () => loaded({ services: await getWeatherServices() }));
}

export function loadRadar(): Thunk {
  return withLoading(RADAR, async () => loaded({ radar: await getRadar() }));
}

export function loadWind(view: WindView): Thunk {
  return withLoading(WIND, async () => loaded({ wind: await getWind(view) }));
}
