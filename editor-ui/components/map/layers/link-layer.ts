import { Polyline } from 'leaflet';
import { colorOf } from '../../palette.js';
import { lonNear } from '../geo.js';
import { textElement } from '../text.js';
import { ItemLayer } from './item-layer.js';

export interface Link {
  id: string;
  fromLat: number;
  fromLon: number;
  toLat: number;
  toLon: number;
  /** Heard with no relay between. Otherwise the line is not a radio path. */
  direct: boolean;
  /** One of very many: drawn as a hairline, which is easier on the eye and far cheaper to draw. */
  faint: boolean;
}

export const LINK_STYLES = {
  direct: { token: '--color-accent', weight: 1.75, opacity: 0.7, dashArray: undefined },
  relayed: { token: '--color-text-secondary', weight: 1.25, opacity: 0.45, dashArray: '2 6' },
};

const FAINT_STYLE = { weight: 1, opacity: 0.2 };

/** Lines from devices to the receivers that heard them. */
export class LinkLayer extends ItemLayer<Link, Polyline> {
  /** `describe` gives the tooltip. It is asked on hover, so a new signal reading redraws nothing. */
  constructor(private readonly describe: (id: string) => string) {
    super();
  }

  protected create({ id }: Link): Polyline {
    return new Polyline([]).bindTooltip(() => textElement(this.describe(id)), { sticky: true });
  }

  protected paint(line: Polyline, { fromLat, fromLon, toLat, toLon, direct, faint }: Link): void {
    const { token, ...style } = LINK_STYLES[direct ? 'direct' : 'relayed'];
    line.setStyle({ ...style, ...(faint && FAINT_STYLE), color: colorOf(token) }).setLatLngs([
      [fromLat, fromLon],
      [toLat, lonNear(toLon, fromLon)],
    ]);
  }
}
