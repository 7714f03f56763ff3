import { LayerGroup } from 'leaflet';
import { svg } from 'lit';
import {
  AccuracyLayer,
  ESTIMATE_COLOR,
  type Uncertainty,
} from '../../../../components/map/layers/accuracy-layer.js';
import { type Ray, RayLayer } from '../../../../components/map/layers/ray-layer.js';
import { contributorsTo, type Scene } from '../scene.js';
import type { Overlay } from './overlay.js';

/** More regions than this hide each other and the map, so only the selected one is drawn. */
const MAX_REGIONS = 25;

function regionsOf({ nodes, selected }: Scene): Uncertainty[] {
  const regions = [...nodes.values()].flatMap(({ id, lat, lon, estimated, fix: { accuracyM } }) =>
    estimated && accuracyM ? [{ id, lat, lon, accuracyM, estimated }] : [],
  );
  return regions.length > MAX_REGIONS ? regions.filter(({ id }) => id === selected) : regions;
}

function raysOf(scene: Scene): Ray[] {
  const target = scene.nodes.get(scene.selected ?? '');
  if (!target) return [];
  return contributorsTo(target, scene).map(({ id, lat, lon }) => ({
    id,
    fromLat: target.lat,
    fromLon: target.lon,
    toLat: lat,
    toLon: lon,
  }));
}

/** The 95% region of each estimate, and lines from the selected one to its receivers. */
export const estimatesOverlay: Overlay = {
  id: 'estimates',
  label: 'map.estimates',
  group: 'devices',
  module: 'tracking',
  onByDefault: true,
  symbol: svg`<circle cx="12" cy="8" r="7" fill="var(${ESTIMATE_COLOR})" fill-opacity="0.1" stroke="var(${ESTIMATE_COLOR})" stroke-width="1.5" stroke-dasharray="2.5 3" />`,
  create() {
    const regions = new AccuracyLayer();
    const rays = new RayLayer();
    return {
      layer: new LayerGroup([regions, rays]),
      update(scene) {
        regions.show(regionsOf(scene));
        rays.show(raysOf(scene));
      },
    };
  },
};
