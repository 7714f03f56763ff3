import { svg } from 'lit';
import { COVERAGE_COLOR, CoverageLayer } from '../../../../components/map/layers/coverage-layer.js';
import type { Overlay } from './overlay.js';

export const coverageOverlay: Overlay = {
  id: 'coverage',
  label: 'detectors.coverageLayer',
  group: 'site',
  module: 'perimeter',
  onByDefault: true,
  symbol: svg`<circle cx="12" cy="8" r="7" fill="var(${COVERAGE_COLOR})" fill-opacity="0.12" stroke="var(${COVERAGE_COLOR})" />`,
  create() {
    const layer = new CoverageLayer();
    return {
      layer,
      update: ({ nodes }) =>
        layer.show(
          [...nodes.values()].flatMap(({ id, lat, lon, status, coverageM }) =>
            coverageM ? [{ id, lat, lon, radiusM: coverageM, listening: status !== 'offline' }] : [],
          ),
        ),
    };
  },
};
