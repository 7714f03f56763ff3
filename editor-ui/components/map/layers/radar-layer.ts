import { type Map as LeafletMap, TileLayer } from 'leaflet';

const PANE = 'radar';
/** Above the map's tiles, and below floor plans, lines and markers. */
const PANE_Z_INDEX = '240';
/** The service goes no closer, so its last tiles are enlarged. */
const MAX_RADAR_ZOOM = 7;
/** Closer in, one pixel of radar would tint the whole view. */
const MAX_SHOWN_ZOOM = 16;
const CREDIT = '<a href="https://www.rainviewer.com/" target="_blank" rel="noreferrer">RainViewer</a>';

/** One frame of rain radar. Add it to a map once it has been given a frame. */
export class RadarLayer extends TileLayer {
  /** Whether a tile has failed since the frame was last drawn. */
  hasGaps = false;

  constructor() {
    super('', {
      pane: PANE,
      className: 'radar-tiles',
      opacity: 0.6,
      maxZoom: MAX_SHOWN_ZOOM,
      maxNativeZoom: MAX_RADAR_ZOOM,
      // Tiles of views that are only passed through would use up the service's limit.
      updateWhenIdle: true,
      updateWhenZooming: false,
      attribution: CREDIT,
    });
    this.on('tileerror', () => (this.hasGaps = true));
  }

  get isTooClose(): boolean {
    return Boolean(this._map) && this._map.getZoom() > MAX_SHOWN_ZOOM;
  }

  override beforeAdd(map: LeafletMap): this {
    (map.getPane(PANE) ?? map.createPane(PANE)).style.zIndex = PANE_Z_INDEX;
    super.beforeAdd!(map);
    return this;
  }

  override redraw(): this {
    this.hasGaps = false;
    return super.redraw();
  }
}
