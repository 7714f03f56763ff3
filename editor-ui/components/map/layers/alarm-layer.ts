import { DivIcon, type DivIconOptions, type LeafletKeyboardEvent, Marker } from 'leaflet';
import { css } from 'lit';
import type { AlarmLook } from '../../alarm-style.js';
import { ICONS } from '../../icons.js';
import type { LatLon } from '../geo.js';
import { textElement } from '../text.js';
import { ItemLayer } from './item-layer.js';
import { OBSTACLE_MOVED } from './labels.js';

export interface AlarmPin extends AlarmLook, LatLon {
  id: string;
  label: string;
  /** A higher one lies on top. */
  rank: number;
}

/** Leaflet stacks markers by their height on the screen, in pixels. This outweighs that. */
const STACK_STEP = 10_000;

/** Pins above devices. They stay out of the clusters, so no zoom hides an alarm. */
export class AlarmLayer extends ItemLayer<AlarmPin, Marker> {
  constructor(private readonly choose: (id: string) => void) {
    super();
  }

  protected create({ id, lat, lon }: AlarmPin): Marker {
    const icon = new DivIcon({
      className: 'alarm-pin',
      html: textElement(''),
      iconSize: [28, 28],
      iconAnchor: [14, 42],
    });
    return new Marker([lat, lon], { icon })
      .on('click', () => this.choose(id))
      .on('keypress', ({ originalEvent }: LeafletKeyboardEvent) => {
        if (originalEvent.key === 'Enter') this.choose(id);
      });
  }

  /** In place, since a new icon would start its blinking anew at every move. */
  protected paint(marker: Marker, { lat, lon, label, rank, colour, icon, blink }: AlarmPin): void {
    const head = (marker.getIcon().options as DivIconOptions).html as HTMLElement;
    head.innerHTML = `<svg viewBox="0 0 24 24"><path d="${ICONS[icon]}"/></svg>`;
    head.title = label;
    head.style.color = `var(${colour})`;
    head.dataset.icon = icon;
    head.classList.toggle('blink', blink);
    marker.setLatLng([lat, lon]).setZIndexOffset((rank + 1) * STACK_STEP);
    this._map?.fire(OBSTACLE_MOVED);
  }
}

export const alarmPinStyles = css`
  .alarm-pin > * {
    position: absolute;
    inset: 0;
    display: grid;
    place-items: center;
  }
  .alarm-pin > ::before {
    content: '';
    position: absolute;
    inset: 0;
    border: 2px solid var(--color-bg-surface);
    border-radius: 50% 50% 2px;
    background: currentColor;
    box-shadow: 1px 1px 4px var(--color-map-shadow);
    rotate: 45deg;
  }
  .alarm-pin svg {
    position: relative;
    width: 16px;
    fill: none;
    stroke: var(--color-text-on-accent);
    stroke-width: 2.2;
    stroke-linecap: round;
    stroke-linejoin: round;
  }
  /* The halo is what remains of a blink for those who want no motion. */
  .alarm-pin .blink {
    border-radius: 50%;
    box-shadow: 0 0 0 6px color-mix(in srgb, currentColor 30%, transparent);
    animation: alarm-blink 0.6s ease-in-out infinite alternate;
  }
  @keyframes alarm-blink {
    to {
      opacity: 0.35;
    }
  }
`;
