import { type Layer, LayerGroup } from 'leaflet';
import { html, type ReactiveControllerHost, svg, type TemplateResult } from 'lit';
import type { WeatherProblem, WeatherServices } from '../../../../../runtime/model/api/weather.js';
import { now, runEvery } from '../../../../components/index.js';
import { RadarLayer } from '../../../../components/map/layers/radar-layer.js';
import { WindLayer } from '../../../../components/map/layers/wind-layer.js';
import { formatAge, MINUTE, SECOND, t } from '../../../../i18n/index.js';
import { radarTilesUrl } from '../../../api/weather.js';
import { useWeather } from '../../../store/weather/index.js';
import type { Scene } from '../scene.js';
import type { Overlay, OverlayNotice } from './overlay.js';

type Service = keyof WeatherServices;
type Weather = ReturnType<typeof useWeather>;

/** The gateway answers from its cache, so this costs the services nothing. */
const REFRESH_MS = 30 * SECOND;
/** Views that are only passed through would use up the service's limit. */
const SETTLE_MS = 500;
/** A new frame comes every ten minutes. */
const OLD_FRAME_MS = 40 * MINUTE;

/** Learns which services the site has, when the page opens and until it knows that this one is there. */
function useService(host: ReactiveControllerHost, service: Service): Weather {
  const weather = useWeather(host);
  host.addController({ hostConnected: () => void weather.loadServices() });
  runEvery(host, REFRESH_MS, () => void (weather.state.services?.[service] || weather.loadServices()));
  return weather;
}

function obstacleTo(service: Service, { state }: Weather, { live }: Scene): string | undefined {
  if (state.services?.[service] === false) return t('weather.notSetUp');
  return live ? undefined : t('weather.liveOnly');
}

function noticeOf(service: Service, problem: WeatherProblem | null | undefined): OverlayNotice | undefined {
  if (!problem) return undefined;
  return {
    tone: 'warn',
    text: t(`weather.${problem.code}`, { layer: t(`weather.${service}`), cause: problem.message }),
  };
}

function ageNote(
  key: 'weather.frameAge' | 'weather.windAge',
  time: number | null | undefined,
): TemplateResult {
  return time ? html`${t(key, { age: formatAge(time, now()) })}` : html`${t('weather.nothingYet')}`;
}

/** Runs when the layer is put on the map, and from time to time while it is there. */
function whileShown(host: ReactiveControllerHost, layer: Layer, refresh: () => Promise<void>): void {
  let shown = false;
  const refreshIfShown = (): void => void (shown && refresh());
  layer.on('add remove', ({ type }) => {
    shown = type === 'add';
    refreshIfShown();
  });
  runEvery(host, REFRESH_MS, refreshIfShown);
}

const radarOverlay: Overlay = {
  id: 'radar',
  label: 'weather.radar',
  group: 'weather',
  onByDefault: false,
  symbol: svg`<ellipse cx="12" cy="8" rx="10" ry="6" fill="var(--color-series-7)" opacity="0.4" /><ellipse cx="13" cy="8" rx="4" ry="3" fill="var(--color-series-1)" />`,
  create(host) {
    const weather = useService(host, 'radar');
    const tiles = new RadarLayer();
    const layer = new LayerGroup();

    whileShown(host, layer, async () => {
      await weather.loadRadar();
      if (tiles.hasGaps && !weather.state.radar?.problem) tiles.redraw();
    });
    // A picture that fails gives no cause. The gateway knows it.
    tiles.on('load', () => void (tiles.hasGaps && weather.loadRadar()));

    return {
      layer,
      update() {
        const frameTime = weather.state.radar?.frameTime;
        if (!frameTime) return void layer.removeLayer(tiles);
        tiles.setUrl(radarTilesUrl(frameTime));
        if (!layer.hasLayer(tiles)) layer.addLayer(tiles);
      },
      unavailable: (scene) => obstacleTo('radar', weather, scene),
      notice() {
        const { frameTime, problem } = weather.state.radar ?? {};
        if (problem || !frameTime) return noticeOf('radar', problem);
        if (now() - frameTime > OLD_FRAME_MS)
          return { tone: 'warn', text: t('weather.oldFrame', { age: formatAge(frameTime, now()) }) };
        return tiles.isTooClose ? { tone: 'neutral', text: t('weather.tooClose') } : undefined;
      },
      legend: () => ageNote('weather.frameAge', weather.state.radar?.frameTime),
    };
  },
};

const windOverlay: Overlay = {
  id: 'wind',
  label: 'weather.wind',
  group: 'weather',
  onByDefault: false,
  symbol: svg`<path d="M3 8h18m-6-5 6 5-6 5" fill="none" stroke="var(--color-text-primary)" stroke-width="2" stroke-linecap="round" stroke-linejoin="round" />`,
  create(host) {
    const weather = useService(host, 'wind');
    let settling: number | undefined;
    const refresh = async (): Promise<void> => layer.view && weather.loadWind(layer.view);
    const layer: WindLayer = new WindLayer(() => {
      clearTimeout(settling);
      settling = window.setTimeout(() => void refresh(), SETTLE_MS);
    });
    whileShown(host, layer, refresh);

    return {
      layer,
      update: () => layer.showPoints(weather.state.wind?.points ?? []),
      unavailable: (scene) => obstacleTo('wind', weather, scene),
      notice: () => noticeOf('wind', weather.state.wind?.problem),
      legend() {
        const times = weather.state.wind?.points.map(({ fetchedAt }) => fetchedAt) ?? [];
        return ageNote('weather.windAge', times.length > 0 ? Math.min(...times) : undefined);
      },
    };
  },
};

export const WEATHER_OVERLAYS: readonly Overlay[] = [radarOverlay, windOverlay];
