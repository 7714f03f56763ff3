import type { Layer } from 'leaflet';
import type { ReactiveControllerHost, SVGTemplateResult } from 'lit';
import type { LabelKey } from '../../../../i18n/index.js';
import type { Scene } from '../scene.js';

/** A layer of the map page, with its switch and its line in the legend. */
export interface Overlay {
  /** Names the viewer's saved choice. */
  id: string;
  label: LabelKey;
  onByDefault: boolean;
  /** Drawn in a box 24 wide and 16 high. */
  symbol: SVGTemplateResult;
  /** Called once per page. An overlay with data of its own passes `host` to its domain's accessor. */
  create(host: ReactiveControllerHost): OverlayView;
}

export interface OverlayView {
  layer: Layer;
  /** Called while the overlay is on, whenever the scene or the host's state changes. */
  update(scene: Scene): void;
}
