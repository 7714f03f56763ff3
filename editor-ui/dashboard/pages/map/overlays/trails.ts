import { svg } from 'lit';
import { TRAIL_COLOR, TrailLayer } from '../../../../components/map/layers/trail-layer.js';
import { isDroneNode } from '../scene.js';
import type { Overlay } from './overlay.js';

export const trailsOverlay: Overlay = {
  id: 'trails',
  label: 'map.trails',
  group: 'devices',
  onByDefault: true,
  symbol: svg`<path d="M2 12l7-7 6 6 7-7" fill="none" stroke="var(${TRAIL_COLOR})" stroke-width="2.5" />`,
  create() {
    const layer = new TrailLayer();
    return {
      layer,
      update: ({ nodes, trails }) =>
        layer.show(
          Object.entries(trails).flatMap(([id, points]) => {
            const node = nodes.get(id);
            // A position set by hand is not the end of any path, and drones have an overlay of their own.
            return node && !isDroneNode(node) && node.fix.method !== 'fixed'
              ? [{ id, name: node.name, points, estimated: node.estimated }]
              : [];
          }),
        ),
    };
  },
};
