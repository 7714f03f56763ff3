import { svg } from 'lit';
import { AccuracyLayer } from '../../../../components/map/layers/accuracy-layer.js';
import type { Overlay } from './overlay.js';

export const accuracyOverlay: Overlay = {
  id: 'accuracy',
  label: 'map.accuracy',
  group: 'devices',
  onByDefault: true,
  symbol: svg`<circle cx="12" cy="8" r="7" fill="var(--color-accent-soft)" stroke="var(--color-accent)" stroke-opacity="0.6" />`,
  create() {
    const layer = new AccuracyLayer();
    return {
      layer,
      update: ({ nodes }) =>
        layer.show(
          [...nodes.values()].flatMap(({ id, lat, lon, estimated, fix: { accuracyM } }) =>
            accuracyM && !estimated ? [{ id, lat, lon, accuracyM, estimated: false }] : [],
          ),
        ),
    };
  },
};
