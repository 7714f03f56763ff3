/** The drawing tools, on Leaflet-Geoman. It is large, so import this module only when someone draws. */
import 'leaflet';
import '@geoman-io/leaflet-geoman-free';
import type { LineString } from 'geojson';
import type * as Leaflet from 'leaflet';
import {
  Circle,
  type Layer,
  type Map as LeafletMap,
  type PathOptions,
  Polygon,
  Polyline,
  SVG,
} from 'leaflet';
import type { Geometry } from '../../../runtime/model/geofence.js';
import { latLngsOf, type Outline, shiftTowards, wrapped } from '../map/fence-geometry.js';
import { drawingStyles } from './drawing-styles.js';

export type Tool = keyof typeof SHAPES | 'points' | 'move';

/** Geoman's names for what is drawn with clicks. */
const SHAPES = {
  polygon: 'Polygon',
  rectangle: 'Rectangle',
  circle: 'Circle',
  corridor: 'Line',
  cut: 'Cut',
} as const;

const DEFAULT_CORRIDOR_M = 25;
/** A shape with more points has handles only near the pointer. */
const MAX_HANDLES = 400;

/** What Geoman's own toolbar calls, and its types leave out. */
interface Sketch {
  _finishShape(): void;
  _removeLastVertex(): void;
}

// Geoman extends the global `L`. Without opting in, it would equip every layer of every later map.
declare const L: typeof Leaflet;
const { PM } = L;
PM.setOptIn(true);

/** One shape under a tool. `onChange` gets no outline when its last points were removed. */
export class Drawing {
  private readonly style: PathOptions = { renderer: new SVG(), className: 'draft', pmIgnore: false };
  private readonly root: ShadowRoot;
  private shape?: Circle | Polyline | Polygon;
  private outline?: Outline;
  private tool?: Tool;

  constructor(
    private readonly map: LeafletMap,
    private readonly onChange: (outline: Outline | undefined, finished: boolean) => void,
  ) {
    this.root = map.getContainer().getRootNode() as ShadowRoot;
    this.root.adoptedStyleSheets = [...this.root.adoptedStyleSheets, drawingStyles.styleSheet!];
    map.options.pmIgnore = false;
    if (!map.pm) PM.reInitLayer(map as unknown as Layer);
    map.pm.setGlobalOptions({ snappable: false });
    map.on('pm:create pm:cut', this.onDrawn);
    // Two quick points must not zoom.
    map.doubleClickZoom.disable();
  }

  get crossesItself(): boolean {
    return this.shape instanceof Polygon && this.shape.pm.hasSelfIntersection();
  }

  /** An outline that came from `onChange` is not drawn again: that would break a drag. */
  show(outline: Outline | undefined, tool: Tool): void {
    const same = outline?.geometry === this.outline?.geometry && outline?.radiusM === this.outline?.radiusM;
    if (same && tool === this.tool) return;
    this.clear();
    this.outline = outline;
    this.tool = tool;
    this.shape = outline && this.createShape(outline).addTo(this.map);
    this.shape?.on('pm:edit', () => this.report(this.read(this.shape!), false));

    if (tool === 'move') this.shape?.pm.enableLayerDrag();
    else if (tool === 'points') this.shape?.pm.enable({ snappable: false, limitMarkersToCount: MAX_HANDLES });
    else {
      const { style } = this;
      const hintlineStyle = { ...style, dashArray: '4 6' };
      this.map.pm.enableDraw(SHAPES[tool], {
        pathOptions: style,
        templineStyle: style,
        hintlineStyle,
        tooltips: false,
        snappable: false,
      });
    }
  }

  /** For the keyboard, and for a corner whose coordinates are known. */
  addPointAtCentre(): void {
    const latlng = this.map.getCenter();
    this.map.fire('mousemove', { latlng }).fire('click', { latlng });
  }

  removeLastPoint(): void {
    this.sketch._removeLastVertex();
    // Removing the only point ends Geoman's drawing mode.
    const { outline, tool } = this;
    if (this.map.pm.Draw.getActiveShape()) return;
    this.tool = undefined;
    this.show(outline, tool!);
  }

  finish(): void {
    this.sketch._finishShape();
  }

  close(): void {
    this.clear();
    this.map.off('pm:create pm:cut', this.onDrawn).doubleClickZoom.enable();
    this.style.renderer!.remove();
    this.root.adoptedStyleSheets = this.root.adoptedStyleSheets.filter(
      (sheet) => sheet !== drawingStyles.styleSheet,
    );
  }

  private get sketch(): Sketch {
    const { Draw } = this.map.pm;
    return (Draw as unknown as Record<string, Sketch>)[Draw.getActiveShape()]!;
  }

  private clear(): void {
    this.map.pm.disableDraw();
    this.shape?.off('pm:edit').pm.disableLayerDrag();
    this.shape?.remove();
  }

  private createShape({ geometry, radiusM = 0 }: Outline): Circle | Polyline | Polygon {
    const parts = latLngsOf(geometry, shiftTowards(geometry, this.map.getCenter().lng));
    const line = parts[0]![0]!;
    if (geometry.type === 'Point') return new Circle(line[0]!, { ...this.style, radius: radiusM });
    if (geometry.type === 'LineString') return new Polyline<LineString>(line, this.style);
    return new Polygon(geometry.type === 'Polygon' ? parts[0]! : parts, this.style);
  }

  private read(shape: Layer): Outline | undefined {
    if (shape instanceof Circle) {
      const { lat, lng } = shape.getLatLng();
      const geometry = wrapped({ type: 'Point', coordinates: [lng, lat] });
      return { geometry, radiusM: Math.max(1, Math.round(shape.getRadius())) };
    }
    if (!(shape instanceof Polyline) || shape.getLatLngs().flat(2).length < 2) return undefined;
    const geometry = wrapped(shape.toGeoJSON(false).geometry as Geometry);
    if (shape instanceof Polygon) return { geometry, radiusM: undefined };
    const wasCorridor = this.outline?.geometry.type === 'LineString';
    return { geometry, radiusM: wasCorridor ? this.outline!.radiusM : DEFAULT_CORRIDOR_M };
  }

  private report(outline: Outline | undefined, finished: boolean): void {
    this.outline = outline;
    this.onChange(outline, finished);
  }

  private readonly onDrawn = (event: object): void => {
    const { layer } = event as { layer: Layer };
    // After a cut, Geoman reports an edit of the shape that it has just replaced.
    this.shape?.off('pm:edit');
    layer.remove();
    this.tool = undefined;
    // A cut that leaves nothing is taken for a slip.
    this.report(this.read(layer) ?? this.outline, true);
  };
}
