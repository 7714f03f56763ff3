import { svg } from 'lit';
import type { MeshLink } from '../../../../../runtime/model/mesh.js';
import { distanceM } from '../../../../components/map/geo.js';
import { HEAT_COLORS, HeatLayer } from '../../../../components/map/layers/heat-layer.js';
import { type Segment, SegmentLayer, type Stroke } from '../../../../components/map/layers/segment-layer.js';
import { formatAge, formatDistance, formatNumber, formatValue, t } from '../../../../i18n/index.js';
import { lineSymbol, renderKeys } from '../legend-keys.js';
import type { Overlay } from '../overlays/overlay.js';
import type { Scene } from '../scene.js';
import { liveOnly } from './live-only.js';

const MAX_LINKS = 1500;
const LINK_COLOR = '--color-series-3';

/** Each from this many packets on, the heaviest first. */
const WEIGHTS: { packets: number; stroke: Stroke }[] = [
  { packets: 1000, stroke: { token: LINK_COLOR, width: 7, opacity: 0.4 } },
  { packets: 100, stroke: { token: LINK_COLOR, width: 4.5, opacity: 0.4 } },
  { packets: 10, stroke: { token: LINK_COLOR, width: 2.5, opacity: 0.45 } },
  { packets: 1, stroke: { token: LINK_COLOR, width: 1, opacity: 0.55 } },
];

/** The heaviest first, so that they are the ones to stay when there are too many. */
function* segmentsOf({ mesh, nodes }: Scene): Iterable<Segment<MeshLink>> {
  let ceiling = Infinity;
  for (const { packets, stroke } of WEIGHTS) {
    for (const link of mesh.links.values()) {
      const total = link.forward + link.backward;
      if (total < packets || total >= ceiling) continue;
      const [from, to] = [nodes.get(link.a), nodes.get(link.b)];
      if (from && to) yield { from, to, stroke, subject: link };
    }
    ceiling = packets;
  }
}

function describe({ nodes, time }: Scene, { a, b, forward, backward, snr, lastTime }: MeshLink): string {
  const [one, other] = [nodes.get(a), nodes.get(b)];
  if (!one || !other) return '';
  const facts = [
    formatDistance(distanceM(one, other)),
    snr !== undefined && `SNR ${formatValue(snr, 'dB')}`,
    formatAge(lastTime, time),
  ];
  return [
    `${one.name} → ${other.name}: ${t('meshMap.packets', { count: forward })}`,
    `${other.name} → ${one.name}: ${t('meshMap.packets', { count: backward })}`,
    facts.filter(Boolean).join(' · '),
  ].join('\n');
}

/** The links of the last 24 hours, by weight. Each takes the place of its pair's line among the receptions. */
export const trafficOverlay: Overlay = {
  id: 'traffic',
  label: 'meshMap.traffic',
  group: 'mesh',
  onByDefault: true,
  symbol: lineSymbol(LINK_COLOR, 4),
  create() {
    let shown: Scene;
    const layer = new SegmentLayer<MeshLink>({
      name: 'traffic',
      zIndex: 410,
      restMs: 1000,
      limit: MAX_LINKS,
      describe: (link) => describe(shown, link),
    });
    return {
      layer,
      unavailable: liveOnly,
      update(scene) {
        shown = scene;
        layer.show(() => segmentsOf(scene));
      },
      legend: () =>
        renderKeys(
          [...WEIGHTS]
            .reverse()
            .map(({ packets, stroke }) => [
              lineSymbol(LINK_COLOR, stroke.width),
              packets === 1 ? t('meshMap.fewPackets') : `${formatNumber(packets)}+`,
            ]),
        ),
    };
  },
};

export const heatOverlay: Overlay = {
  id: 'heat',
  label: 'meshMap.heat',
  group: 'mesh',
  onByDefault: false,
  symbol: svg`${HEAT_COLORS.map((token, index) => svg`<circle cx="12" cy="8" r=${8 - 2.5 * index} fill="var(${token})" opacity="0.55" />`)}`,
  create() {
    const layer = new HeatLayer();
    return {
      layer,
      unavailable: liveOnly,
      update: ({ mesh, nodes }) =>
        layer.show(() =>
          mesh.heat.flatMap(({ entity, count }) => {
            const node = nodes.get(entity);
            return node ? [{ lat: node.lat, lon: node.lon, count }] : [];
          }),
        ),
    };
  },
};
