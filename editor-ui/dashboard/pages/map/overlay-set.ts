import type { Layer } from 'leaflet';
import type { ReactiveControllerHost } from 'lit';
import type { ModuleName } from '../../../../runtime/model/api/modules.js';
import type { Overlay, OverlayGroup, OverlayNotice, OverlayView } from './overlays/overlay.js';
import type { Scene } from './scene.js';
import type { Switches } from './switches.js';

export interface OverlayState {
  overlay: Overlay;
  view: OverlayView;
  /** Why it cannot be shown. */
  obstacle?: string;
  shown: boolean;
}

/** Every overlay of one page, and which of them are on the map. */
export class OverlaySet {
  /** Those that the legend offers. */
  states: readonly OverlayState[] = [];
  private readonly all;

  constructor(
    host: ReactiveControllerHost,
    overlays: readonly Overlay[],
    private readonly showsModule: (name?: ModuleName) => boolean = () => true,
  ) {
    this.all = overlays.map((overlay) => ({ overlay, view: overlay.create(host) }));
  }

  get layers(): Layer[] {
    return this.shown.flatMap(({ view }) => view.layer ?? []);
  }

  get notices(): OverlayNotice[] {
    return this.shown.flatMap(({ view }) => view.notice?.() ?? []);
  }

  private get shown(): OverlayState[] {
    return this.states.filter(({ shown }) => shown);
  }

  showsAny(group: OverlayGroup): boolean {
    return this.shown.some(({ overlay }) => overlay.group === group);
  }

  /** Also puts the overlays' marks on the scene's nodes. A site with no mesh is not offered its layers. */
  update(scene: Scene, switches: Switches, hasMesh: boolean): void {
    this.states = this.all
      .filter(({ overlay }) =>
        overlay.group === 'mesh' ? hasMesh && this.showsModule('mesh') : this.showsModule(overlay.module),
      )
      .map(({ overlay, view }) => {
        const obstacle = view.unavailable?.(scene);
        return { overlay, view, obstacle, shown: obstacle === undefined && switches[overlay.id]! };
      });
    for (const { view } of this.shown) {
      view.update(scene);
      const marks = view.marks?.();
      for (const id of marks?.ids ?? []) {
        const node = scene.nodes.get(id);
        if (node) node[marks!.mark] = true;
      }
    }
  }
}
