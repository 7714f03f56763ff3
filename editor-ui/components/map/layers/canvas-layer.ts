import { DomUtil, type LatLngBounds, Layer, type Map as LeafletMap, Point } from 'leaflet';
import { type LatLon, lonNear } from '../geo.js';
import { frameQueue } from './frame-queue.js';

/** The share of the view that is also drawn beyond each edge, for a drag to uncover. */
const MARGIN = 0.15;

export interface CanvasOptions {
  /** Names its pane. */
  name: string;
  /** Leaflet's own lines are at 400, and its markers at 600. */
  zIndex: number;
  /** The least time between two drawings for new data. */
  restMs: number;
  /** Canvas pixels for each CSS pixel. */
  resolution?: number;
}

export interface Surface {
  context: CanvasRenderingContext2D;
  /** What the canvas covers. */
  bounds: LatLngBounds;
  /** In the map's layer pixels, which the context takes. It picks the copy of the world nearest to `nearLon`. */
  project: (place: LatLon, nearLon?: number) => Point;
}

/**
 * A canvas of its own, drawn whole. It suits thousands of shapes that change all the time, where `ItemLayer`
 * would spend its time on Leaflet's bookkeeping. Nothing runs between drawings, nor in a hidden tab.
 */
export abstract class CanvasLayer extends Layer {
  protected readonly canvas = document.createElement('canvas');
  private timer = 0;
  private drawnAt = -Infinity;
  private zooming = false;

  constructor(private readonly settings: CanvasOptions) {
    super();
    Object.assign(this.canvas.style, { position: 'absolute', pointerEvents: 'none' });
  }

  get map(): LeafletMap {
    return this._map;
  }

  /** Tells whether it drew anything. */
  protected abstract draw(surface: Surface): boolean;

  override onAdd(map: LeafletMap): this {
    const { name, zIndex } = this.settings;
    const pane = map.getPane(name) ?? map.createPane(name);
    pane.style.zIndex = String(zIndex);
    pane.append(this.canvas);
    this.canvas.hidden = true;
    this.zooming = false;
    map.on(this.viewEvents);
    window.addEventListener('theme-change', this.drawSoon);
    this.drawSoon();
    return this;
  }

  override onRemove(map: LeafletMap): this {
    map.off(this.viewEvents);
    window.removeEventListener('theme-change', this.drawSoon);
    frameQueue.delete(this.paint);
    clearTimeout(this.timer);
    this.timer = 0;
    this.canvas.remove();
    return this;
  }

  /** Draws within a few frames. */
  readonly drawSoon = (): void => {
    if (!this.canvas.isConnected) return;
    clearTimeout(this.timer);
    this.timer = 0;
    frameQueue.add(this.paint);
  };

  /** Draws once the layer has had its rest. */
  protected readonly drawLater = (): void => {
    if (frameQueue.has(this.paint) || this.timer || !this.canvas.isConnected) return;
    this.timer = window.setTimeout(this.drawSoon, this.drawnAt + this.settings.restMs - performance.now());
  };

  private readonly viewEvents = {
    move: this.drawLater,
    zoomstart: () => (this.zooming = this.canvas.hidden = true),
    moveend: () => {
      this.zooming = false;
      this.drawSoon();
    },
  };

  private readonly paint = (): void => {
    if (this.zooming) return;
    const { canvas, _map: map } = this;
    const margin = map.getSize().multiplyBy(MARGIN).round();
    const size = map.getSize().add(margin).add(margin);
    const corner = map.containerPointToLayerPoint(margin.multiplyBy(-1)).round();
    const resolution = this.settings.resolution ?? Math.min(devicePixelRatio, 2);
    const { x: width, y: height } = size.multiplyBy(resolution).ceil();
    if (canvas.width !== width || canvas.height !== height) {
      Object.assign(canvas, { width, height });
      Object.assign(canvas.style, { width: `${width / resolution}px`, height: `${height / resolution}px` });
    }
    DomUtil.setPosition(canvas, corner);

    const context = canvas.getContext('2d')!;
    context.reset();
    context.scale(resolution, resolution);
    context.translate(-corner.x, -corner.y);
    // An empty canvas would still be blended into every frame.
    canvas.hidden = !this.draw({ context, bounds: map.getBounds().pad(MARGIN), project: projection(map) });
    this.drawnAt = performance.now();
  };
}

/** Web Mercator, without the objects that Leaflet's own makes for every point. */
function projection(map: LeafletMap): Surface['project'] {
  const worldPx = 256 * 2 ** map.getZoom();
  const origin = map.getPixelOrigin();
  const centreLon = map.getCenter().lng;
  return ({ lat, lon }, nearLon = centreLon) => {
    const sine = Math.sin((Math.max(-85.05, Math.min(85.05, lat)) * Math.PI) / 180);
    return new Point(
      (lonNear(lon, lonNear(nearLon, centreLon)) / 360 + 0.5) * worldPx - origin.x,
      (0.5 - Math.atanh(sine) / (2 * Math.PI)) * worldPx - origin.y,
    );
  };
}
