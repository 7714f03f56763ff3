import type { Layer } from 'leaflet';
import type { ReactiveControllerHost, SVGTemplateResult, TemplateResult } from 'lit';
import type { ModuleName } from '../../../../../runtime/model/api/modules.js';
import type { LabelKey } from '../../../../i18n/index.js';
import type { Scene } from '../scene.js';

/** The sections of the legend, in its order. */
export const OVERLAY_GROUPS = ['mesh', 'devices', 'site', 'weather'] as const;
export type OverlayGroup = (typeof OVERLAY_GROUPS)[number];

/** A layer of the map page, with its switch and its line in the legend. */
export interface Overlay {
  /** Names the viewer's saved choice, and the layer in a shared link. */
  id: string;
  label: LabelKey;
  group: OverlayGroup;
  /** It is hidden with this module. The group `mesh` goes with the module of its name. */
  module?: ModuleName;
  onByDefault: boolean;
  /** Drawn in a box 24 wide and 16 high. */
  symbol: SVGTemplateResult;
  /** Called once per page. An overlay with data of its own passes `host` to its domain's accessor. */
  create(host: ReactiveControllerHost): OverlayView;
}

export interface OverlayView {
  /** None if it only marks nodes. */
  layer?: Layer;
  /** Called while the overlay is on, whenever the scene or the host's state changes. */
  update(scene: Scene): void;
  /**
   * Why it cannot be shown now, in a few words. Its switch is then disabled and the layer is off the map.
   * Asked at every render of the page, whether the overlay is on or not.
   */
  unavailable?(scene: Scene): string | undefined;
  /** One line to show over the map while the overlay is on, such as why its data did not load. */
  notice?(): OverlayNotice | undefined;
  /** Asked after `update`: the nodes whose markers get a mark. */
  marks?(): { mark: 'observing' | 'critical'; ids: readonly string[] };
  /** What its colours and lines mean. It goes under the switch while the overlay is on. */
  legend?(): TemplateResult;
}

export interface OverlayNotice {
  tone: 'neutral' | 'warn';
  text: string;
}
