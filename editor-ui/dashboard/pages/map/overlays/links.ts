import { svg } from 'lit';
import { distanceM } from '../../../../components/map/geo.js';
import { type Link, LINK_STYLES, LinkLayer } from '../../../../components/map/layers/link-layer.js';
import { formatAge, formatDateTime, formatDistance, formatValue, t } from '../../../../i18n/index.js';
import type { Hearing } from '../../../store/map/index.js';
import { isDirect, type Scene } from '../scene.js';
import type { Overlay } from './overlay.js';

/** More lines than this are a blur that only slows the map, so the latest are kept. */
const MAX_LINKS = { direct: 1500, relayed: 400 };
const MAX_BOLD_LINKS = 200;

export const directLinksOverlay = linksOverlay('direct');
export const relayedLinksOverlay = linksOverlay('relayed');

function linksOverlay(kind: keyof typeof LINK_STYLES): Overlay {
  const { token, dashArray } = LINK_STYLES[kind];
  return {
    id: kind,
    label: `map.${kind}`,
    group: 'devices',
    onByDefault: true,
    symbol: svg`<path d="M2 8h20" stroke="var(${token})" stroke-width="2" stroke-dasharray=${dashArray ?? 'none'} />`,
    create() {
      let shown: Scene;
      const layer = new LinkLayer((id) => describe(shown, shown.links.get(id)!));
      return { layer, update: (scene) => layer.show(linesOf((shown = scene), kind === 'direct')) };
    },
  };
}

function linesOf({ links, nodes }: Scene, direct: boolean): Link[] {
  // Every receiver of a site hears a tracked tag. Those lines are drawn only for the selected one.
  const wanted = [...links].filter(
    ([, hearing]) => isDirect(hearing) === direct && !nodes.get(hearing.entity)!.estimated,
  );
  const faint = wanted.length > MAX_BOLD_LINKS;
  return wanted
    .sort(([, a], [, b]) => b.time - a.time)
    .slice(0, direct ? MAX_LINKS.direct : MAX_LINKS.relayed)
    .map(([id, { entity, receiver }]) => {
      // In a fixed order, so that an answer in the other direction redraws nothing.
      const [from, to] = [entity, receiver].sort().map((end) => nodes.get(end)!);
      return { id, direct, faint, fromLat: from!.lat, fromLon: from!.lon, toLat: to!.lat, toLon: to!.lon };
    });
}

function describe(
  { nodes, live, time: now }: Scene,
  { entity, receiver, hops, snr, rssi, time }: Hearing,
): string {
  const [from, to] = [nodes.get(entity)!, nodes.get(receiver)!];
  const facts = [
    formatDistance(distanceM(from, to)),
    hops === undefined ? t('map.hopsUnknown') : hops > 0 && t('map.hops', { count: hops }),
    // Signal figures are of the last hop, which is this line only when it is direct.
    hops === 0 && snr !== undefined && `SNR ${formatValue(snr, 'dB')}`,
    hops === 0 && rssi !== undefined && formatValue(rssi, 'dBm'),
    live ? formatAge(time, now) : formatDateTime(time),
  ];
  return `${from.name} → ${to.name}\n${facts.filter(Boolean).join(' · ')}`;
}
