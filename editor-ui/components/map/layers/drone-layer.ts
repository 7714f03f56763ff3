import { DivIcon, type DivIconOptions, type LeafletKeyboardEvent, Marker, Polyline } from 'leaflet';
import { css } from 'lit';
import type { DroneStatus } from '../../../../runtime/model/drone.js';
import { t } from '../../../i18n/index.js';
import { DRONE_STYLES } from '../../drone-style.js';
import { colorOf } from '../../palette.js';
import { type LatLon, lonNear } from '../geo.js';
import { SHAPE_VIEW_BOX } from '../shapes.js';
import { textElement } from '../text.js';
import { ItemLayer } from './item-layer.js';
import { OBSTACLE_MOVED } from './labels.js';

export interface DroneMark extends LatLon {
  id: string;
  name: string;
  status: DroneStatus;
  lost: boolean;
  headingDeg?: number;
}

/** The place is the operator's. */
export interface OperatorMark extends DroneMark {
  droneLat?: number;
  droneLon?: number;
}

const ARMS = 'M-3.3-3.3l6.6 6.6M3.3-3.3l-6.6 6.6';
const ROTORS = 'M-3.3-3.3h0M3.3-3.3h0M-3.3 3.3h0M3.3 3.3h0';
const ARROW = 'M0-24l7 11.5-7-2-7 2z';
const PERSON = 'M-2.2-2.8a2.2 2.2 0 1 0 4.4 0a2.2 2.2 0 1 0-4.4 0M-4 4.5a4 3.5 0 0 1 8 0';
/** Above devices, below alarm pins. */
const STACK_OFFSET = 2000;

const tokenOf = ({ status, lost }: DroneMark): string =>
  lost ? '--color-map-unknown' : DRONE_STYLES[status].colour;

/** Markers that stay out of the clusters, so that no zoom hides one. */
abstract class MarkLayer extends ItemLayer<DroneMark, Marker> {
  protected abstract readonly className: string;

  constructor(private readonly choose: (id: string) => void) {
    super();
  }

  protected abstract drawingOf(mark: DroneMark): string;
  protected abstract labelOf(mark: DroneMark): string;

  protected create({ id, lat, lon }: DroneMark): Marker {
    const icon = new DivIcon({
      className: `drone-mark ${this.className}`,
      html: textElement(''),
      iconSize: [28, 28],
    });
    return new Marker([lat, lon], { icon, zIndexOffset: STACK_OFFSET, riseOnHover: true })
      .on('click', () => this.choose(id))
      .on('keypress', ({ originalEvent }: LeafletKeyboardEvent) => {
        if (originalEvent.key === 'Enter') this.choose(id);
      });
  }

  protected paint(marker: Marker, mark: DroneMark): void {
    const body = (marker.getIcon().options as DivIconOptions).html as HTMLElement;
    body.innerHTML = `<svg viewBox="${SHAPE_VIEW_BOX}">${this.drawingOf(mark)}</svg>`;
    body.append(textElement(this.labelOf(mark), 'node-label'));
    body.title = this.labelOf(mark);
    body.style.color = `var(${tokenOf(mark)})`;
    body.toggleAttribute('data-lost', mark.lost);
    Object.assign(body.dataset, { id: mark.id, status: mark.status });
    marker.setLatLng([mark.lat, mark.lon]);
    this._map?.fire(OBSTACLE_MOVED);
  }
}

export class DroneLayer extends MarkLayer {
  protected readonly className = 'drone';

  protected drawingOf({ status, lost, headingDeg }: DroneMark): string {
    const arrow =
      lost || headingDeg === undefined
        ? ''
        : `<path class="heading" d="${ARROW}" transform="rotate(${Math.round(headingDeg)})"/>`;
    return `${arrow}<path class="body" d="${DRONE_STYLES[status].shape}"/><path class="arms" d="${ARMS}"/><path class="rotors" d="${ROTORS}"/>`;
  }

  /** The state comes first, as a long name is cut short. */
  protected labelOf({ name, status, lost }: DroneMark): string {
    return [lost && t('drones.lost'), t(`drones.status.${status}`), name].filter(Boolean).join(' · ');
  }
}

export class OperatorLayer extends MarkLayer {
  protected readonly className = 'operator';

  protected drawingOf(): string {
    return `<circle class="body" r="9"/><path class="sign" d="${PERSON}"/>`;
  }

  protected labelOf({ name }: DroneMark): string {
    return t('drones.operatorOf', { name });
  }
}

/** Lines from operators to their drones. */
export class TetherLayer extends ItemLayer<OperatorMark, Polyline> {
  protected create(): Polyline {
    return new Polyline([], { interactive: false, weight: 2, opacity: 0.8, dashArray: '2 6' });
  }

  protected paint(line: Polyline, mark: OperatorMark): void {
    const { lat, lon, droneLat = lat, droneLon = lon } = mark;
    line.setStyle({ color: colorOf(tokenOf(mark)) }).setLatLngs([
      [lat, lon],
      [droneLat, lonNear(droneLon, lon)],
    ]);
  }
}

export const droneStyles = css`
  .drone-mark svg {
    display: block;
    overflow: visible;
    fill: currentColor;
    stroke: var(--color-bg-surface);
    stroke-width: 1.8;
    stroke-linecap: round;
    stroke-linejoin: round;
    filter: drop-shadow(0 1px 1.5px var(--color-map-shadow));
  }
  .drone-mark .sign {
    fill: none;
  }
  .drone-mark .arms {
    stroke-width: 1.2;
  }
  .drone-mark .rotors {
    stroke-width: 4.4;
  }
  .drone-mark [data-lost] svg,
  .drone-mark.operator svg {
    fill: var(--color-bg-surface);
    stroke: currentColor;
  }
  .drone-mark [data-lost] .body {
    stroke-dasharray: 2.5 3.5;
  }
  .drone-mark .node-label {
    top: calc(100% + 14px);
    left: 50%;
    max-width: 180px;
    margin: 0;
    translate: -50% 0;
    pointer-events: none;
  }
  .drone-mark:is(.drone, :hover, :focus-visible) .node-label {
    visibility: visible;
  }
`;
