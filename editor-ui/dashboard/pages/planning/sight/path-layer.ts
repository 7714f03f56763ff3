import { DivIcon, Marker, Polyline } from 'leaflet';
import { type LatLon, lonNear, unwrap } from '../../../../components/map/geo.js';
import { HandleLayer } from '../../../../components/map/layers/handle-layer.js';
import { ItemLayer } from '../../../../components/map/layers/item-layer.js';
import { colorOf } from '../../../../components/palette.js';
import { t } from '../../../../i18n/index.js';
import type { SightLine } from '../../../store/sight/index.js';
import { RELAY_COLOR, VERDICTS } from './look.js';

interface Stroke {
  id: string;
  points: readonly LatLon[];
  color: string;
}

interface Mark extends LatLon {
  id: string;
  text: string;
  name: string;
  color: string;
}

const LETTER = {
  display: 'grid',
  placeItems: 'center',
  borderRadius: '50%',
  font: '700 11px/1 var(--font-sans)',
};

class StrokeLayer extends ItemLayer<Stroke, Polyline> {
  protected create(): Polyline {
    return new Polyline([], { interactive: false, weight: 3 });
  }

  protected paint(line: Polyline, { points, color }: Stroke): void {
    const dashArray = color === VERDICTS.unknown.color ? '2 7' : '';
    line
      .setStyle({ color: colorOf(color), dashArray })
      .setLatLngs(unwrap(points).map(({ lat, lon }) => [lat, lon]));
  }
}

class MarkLayer extends ItemLayer<Mark, Marker> {
  protected create({ color }: Mark): Marker {
    return new Marker([0, 0], {
      interactive: false,
      keyboard: false,
      zIndexOffset: color === RELAY_COLOR ? 800 : 600,
    });
  }

  protected paint(marker: Marker, { lat, lon, text, name, color }: Mark): void {
    const html = Object.assign(document.createElement('div'), {
      textContent: text,
      role: 'img',
      ariaLabel: name,
    });
    Object.assign(html.style, LETTER, {
      height: '100%',
      border: `1.5px solid var(${color})`,
      background: 'var(--color-bg-surface)',
      color: `var(${color})`,
    });
    marker.setLatLng([lat, lon]).setIcon(new DivIcon({ className: '', iconSize: [18, 18], html }));
  }
}

/** Handles that show their name, which is one letter. */
class EndLayer extends HandleLayer {
  protected override paint(...[marker, handle]: Parameters<HandleLayer['paint']>): void {
    super.paint(marker, handle);
    const element = marker.getElement();
    if (!element) return;
    element.textContent = handle.id === 'from' ? 'A' : 'B';
    Object.assign(element.style, LETTER, { borderWidth: '2px', color: 'var(--color-text-on-accent)' });
  }
}

/** A path on the map: its ends, which can be dragged, its line, peaks and relay. */
export class PathLayers {
  private readonly strokes = new StrokeLayer();
  private readonly marks = new MarkLayer();
  private readonly handles: EndLayer;
  private ends: { from?: LatLon; to?: LatLon } = {};
  private dragging = false;

  constructor(onMoved: (end: string, place: LatLon) => void) {
    this.handles = new EndLayer((end, place, done) => {
      this.dragging = !done;
      this.drawLine({ ...this.ends, [end]: place });
      if (done) onMoved(end, place);
    });
  }

  get layers(): [StrokeLayer, MarkLayer, EndLayer] {
    return [this.strokes, this.marks, this.handles];
  }

  show(from: LatLon | undefined, to: LatLon | undefined, line?: SightLine): void {
    if (this.dragging) return;
    this.ends = { from, to };
    const near = ({ lat, lon }: LatLon): LatLon => ({ lat, lon: lonNear(lon, from?.lon ?? lon) });
    this.handles.show(
      (['from', 'to'] as const).flatMap((id) => {
        const end = this.ends[id];
        return end ? { id, name: t(`planning.${id}`), ...near(end) } : [];
      }),
    );
    this.drawLine(this.ends, line);
  }

  private drawLine({ from, to }: typeof this.ends, line?: SightLine): void {
    const points = line?.profile ?? (from && to && [from, to]);
    this.strokes.show(
      points ? [{ id: 'path', points, color: VERDICTS[line?.verdict ?? 'unknown'].color }] : [],
    );
    const marks = (line?.peaks ?? []).map(({ lat, lon }, index) => ({
      lat,
      lon,
      text: String(index + 1),
      name: t('planning.peak', { number: index + 1 }),
      color: '--color-text-primary',
    }));
    if (line?.relay) marks.push({ ...line.relay, text: 'R', name: t('planning.relay'), color: RELAY_COLOR });
    this.marks.show(marks.map((mark) => ({ ...mark, id: mark.text, lon: lonNear(mark.lon, from!.lon) })));
  }
}
