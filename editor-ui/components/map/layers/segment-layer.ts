import {
  Bounds,
  type LatLng,
  type LeafletMouseEvent,
  LineUtil,
  type Map as LeafletMap,
  Point,
  Tooltip,
} from 'leaflet';
import { colorOf } from '../../palette.js';
import type { LatLon } from '../geo.js';
import { textElement } from '../text.js';
import { CanvasLayer, type CanvasOptions, type Surface } from './canvas-layer.js';

export interface Stroke {
  token: string;
  width: number;
  opacity: number;
  dash?: readonly number[];
  /** An arrowhead shows the direction, and the line keeps to its right so that the way back shows too. */
  arrow?: boolean;
}

export interface Segment<Subject> {
  from: LatLon;
  to: LatLon;
  stroke: Stroke;
  subject: Subject;
}

export interface SegmentOptions<Subject> extends CanvasOptions {
  /** No more than this many of those in view are drawn. */
  limit: number;
  /** The tooltip. */
  describe?: (subject: Subject) => string;
  onClick?: (subject: Subject, at: LatLng) => void;
}

interface Drawn<Subject> {
  start: Point;
  end: Point;
  stroke: Stroke;
  subject: Subject;
}

const MIN_LENGTH_PX = 3;
const ARROW_PX = 5;
const LANE_PX = 3;
const reachPx = (): number => (matchMedia('(pointer: coarse)').matches ? 16 : 7);

/** Straight lines that can be pointed at. */
export class SegmentLayer<Subject> extends CanvasLayer {
  private source: () => Iterable<Segment<Subject>> = () => [];
  private drawn: Drawn<Subject>[] = [];
  private readonly tooltip = new Tooltip({ direction: 'top', offset: [0, -6] });

  constructor(private readonly lines: SegmentOptions<Subject>) {
    super(lines);
  }

  /** `source` is asked at each drawing, and only for as many as fit. The first lie on top. */
  show(source: () => Iterable<Segment<Subject>>): void {
    this.source = source;
    this.drawLater();
  }

  override onAdd(map: LeafletMap): this {
    map.on(this.pointerEvents);
    return super.onAdd(map);
  }

  override onRemove(map: LeafletMap): this {
    map.off(this.pointerEvents);
    this.pointAt(undefined);
    this.drawn = [];
    return super.onRemove(map);
  }

  protected draw({ context, bounds, project }: Surface): boolean {
    const [south, north] = [bounds.getSouth(), bounds.getNorth()];
    const view = new Bounds(
      this._map.latLngToLayerPoint(bounds.getNorthWest()),
      this._map.latLngToLayerPoint(bounds.getSouthEast()),
    );
    this.drawn = [];
    for (const { from, to, stroke, subject } of this.source()) {
      if (Math.max(from.lat, to.lat) < south || Math.min(from.lat, to.lat) > north) continue;
      // Close up, a whole line is millions of pixels long, and each of its dashes would be worked out.
      const [start, end] = LineUtil.clipSegment(project(from), project(to, from.lon), view) || [];
      if (!start || !end || start.distanceTo(end) < MIN_LENGTH_PX) continue;
      if (this.drawn.push({ start, end, stroke, subject }) >= this.lines.limit) break;
    }
    for (let index = this.drawn.length - 1; index >= 0; index--) drawLine(context, this.drawn[index]!);
    return this.drawn.length > 0;
  }

  private readonly pointerEvents = {
    mousemove: (event: LeafletMouseEvent) =>
      this.pointAt(event.originalEvent.buttons ? undefined : this.subjectAt(event), event.latlng),
    mouseout: () => this.pointAt(undefined),
    click: (event: LeafletMouseEvent) => {
      const subject = this.subjectAt(event);
      this.pointAt(subject, event.latlng);
      if (subject) this.lines.onClick?.(subject, event.latlng);
    },
  };

  private subjectAt({ layerPoint, originalEvent }: LeafletMouseEvent): Subject | undefined {
    if ((originalEvent.target as Element | null)?.closest('.leaflet-marker-icon, .leaflet-popup'))
      return undefined;
    let [nearest, leastPx]: [Subject | undefined, number] = [undefined, reachPx()];
    for (const { start, end, subject } of this.drawn) {
      const px = LineUtil.pointToSegmentDistance(layerPoint, start, end);
      // Of lines that lie on one another, the top one wins.
      if (px < leastPx) [nearest, leastPx] = [subject, px - 0.5];
    }
    return nearest;
  }

  private pointAt(subject: Subject | undefined, at?: LatLng): void {
    const { describe, onClick } = this.lines;
    if (onClick) this._map.getContainer().style.cursor = subject ? 'pointer' : '';
    if (!describe || !subject || !at) return void this.tooltip.remove();
    this.tooltip
      .setLatLng(at)
      .setContent(textElement(describe(subject)))
      .addTo(this._map);
  }
}

/** One by one: a single path of many crossing lines takes far longer to fill. */
function drawLine(context: CanvasRenderingContext2D, { start, end, stroke }: Drawn<unknown>): void {
  context.strokeStyle = colorOf(stroke.token);
  context.lineWidth = stroke.width;
  context.globalAlpha = stroke.opacity;
  context.setLineDash(stroke.dash ?? []);
  const lines = stroke.arrow ? arrowOf(start, end) : [[start, end]];
  context.beginPath();
  for (const line of lines) line.forEach(({ x, y }, index) => context[index ? 'lineTo' : 'moveTo'](x, y));
  context.stroke();
}

function arrowOf(start: Point, end: Point): Point[][] {
  const ahead = end.subtract(start).divideBy(start.distanceTo(end));
  const right = new Point(-ahead.y, ahead.x);
  const [from, to] = [start.add(right.multiplyBy(LANE_PX)), end.add(right.multiplyBy(LANE_PX))];
  const tip = from.add(to.subtract(from).multiplyBy(0.6));
  const base = tip.subtract(ahead.multiplyBy(1.5 * ARROW_PX));
  const barb = right.multiplyBy(ARROW_PX);
  return [
    [from, to],
    [base.add(barb), tip, base.subtract(barb)],
  ];
}
