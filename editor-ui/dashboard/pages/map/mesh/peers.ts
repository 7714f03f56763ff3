import { svg, type SVGTemplateResult } from 'lit';
import { type Segment, SegmentLayer } from '../../../../components/map/layers/segment-layer.js';
import { t } from '../../../../i18n/index.js';
import { peersOf } from '../../../store/mesh/index.js';
import { renderKeys } from '../legend-keys.js';
import type { Overlay } from '../overlays/overlay.js';
import type { Scene } from '../scene.js';
import { liveOnly } from './live-only.js';

export const DIRECTIONS = ['incoming', 'outgoing'] as const;
type Direction = (typeof DIRECTIONS)[number];

const COLORS = { incoming: '--color-accent', outgoing: '--color-series-6' };
const ARROWS = { incoming: 'M22 8H2M7 4L2 8l5 4', outgoing: 'M2 8h20M17 4l5 4-5 4' };
const MAX_LINES = 200;

export const peerSymbol = (direction: Direction): SVGTemplateResult =>
  svg`<path d=${ARROWS[direction]} fill="none" stroke="var(${COLORS[direction]})" stroke-width="2" />`;

function* segmentsOf({ mesh, nodes }: Scene, selected: string): Iterable<Segment<undefined>> {
  const node = nodes.get(selected);
  if (!node) return;
  const peers = peersOf(mesh, selected);
  for (const direction of DIRECTIONS) {
    const stroke = { token: COLORS[direction], width: 2.5, opacity: 1, arrow: true };
    for (const { entity } of peers[direction].slice(0, MAX_LINES / 2)) {
      const peer = nodes.get(entity);
      if (!peer) continue;
      const [from, to] = direction === 'incoming' ? [peer, node] : [node, peer];
      yield { from, to, stroke, subject: undefined };
    }
  }
}

/** Arrows between the selected node and those that it hears or is heard by. */
export const peersOverlay: Overlay = {
  id: 'peers',
  label: 'meshMap.peersLayer',
  group: 'mesh',
  onByDefault: true,
  symbol: svg`<g transform="translate(0 -3)">${peerSymbol('incoming')}</g><g transform="translate(0 3)">${peerSymbol('outgoing')}</g>`,
  create() {
    const layer = new SegmentLayer<undefined>({ name: 'peers', zIndex: 430, restMs: 300, limit: MAX_LINES });
    // The arrows outlast the popup, which covers some of them, until a click on the map.
    let selected: string | undefined;
    const clear = (): void => {
      selected = undefined;
      layer.show(() => []);
    };
    layer.on('add', () => layer.map.on('click', clear)).on('remove', () => layer.map.off('click', clear));
    return {
      layer,
      unavailable: liveOnly,
      update(scene) {
        const id = (selected = scene.selected ?? selected);
        if (id) layer.show(() => segmentsOf(scene, id));
      },
      legend: () => renderKeys(DIRECTIONS.map((way) => [peerSymbol(way), t(`meshMap.${way}`)])),
    };
  },
};
