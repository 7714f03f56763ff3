import { svg } from 'lit';
import { FloorPlanLayer } from '../../../../components/map/layers/floor-plan-layer.js';
import { imageUrl, useFreshFloorPlans } from '../../../store/floor-plans/index.js';
import type { Overlay } from './overlay.js';

/** It needs no scene, so a page that has none can show it too. */
export const floorPlansOverlay = {
  id: 'floorPlans',
  label: 'floorPlans.title',
  group: 'site',
  module: 'tracking',
  onByDefault: true,
  symbol: svg`<path d="M4 2h16v12H4zM11 2v5m0 3v4M11 7h4" fill="none" stroke="var(--color-text-secondary)" stroke-width="1.5" />`,
  create(host) {
    const floorPlans = useFreshFloorPlans(host);
    const layer = new FloorPlanLayer(imageUrl);
    return {
      layer,
      update(): void {
        const { plans, draft } = floorPlans.state;
        layer.show(plans.map((plan) => (plan.id === draft?.id ? draft : plan)));
      },
    };
  },
} satisfies Overlay;
