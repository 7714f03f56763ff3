import { type LatLng, LayerGroup, Popup } from 'leaflet';
import { svg } from 'lit';
import type { MeshRoute } from '../../../../../runtime/model/mesh.js';
import { type Journey, PacketLayer } from '../../../../components/map/layers/packet-layer.js';
import { type Segment, SegmentLayer } from '../../../../components/map/layers/segment-layer.js';
import { t } from '../../../../i18n/index.js';
import { ROUTE_LIFE_MS } from '../../../store/mesh/index.js';
import { type LegendKey, lineSymbol, renderKeys } from '../legend-keys.js';
import type { Overlay, OverlayView } from '../overlays/overlay.js';
import type { Scene } from '../scene.js';
import { liveOnly } from './live-only.js';
import { RouteCard } from './route-card.js';
import { LEG_DASHES, legsOf, tokenOf, TRAFFIC } from './route-lines.js';

const MAX_LEGS = 400;
/** An older route, as in the first message, is drawn but not played. */
const FRESH_MS = 10_000;
const CARD_WIDTH = 288;

/** The chosen route first, then the newest. A leg is drawn once, for the first route that took it. */
function* segmentsOf(
  { mesh, nodes, time, selected }: Scene,
  chosen?: MeshRoute,
): Iterable<Segment<MeshRoute>> {
  const taken = new Set<string>();
  for (const route of chosen ? [chosen, ...mesh.routes] : mesh.routes) {
    const life = Math.min(1, 1 - (time - route.time) / ROUTE_LIFE_MS);
    const strength = route === chosen ? 1 : (0.2 + 0.7 * life ** 3) * (chosen || selected ? 0.3 : 1);
    const stroke = { token: tokenOf(route), width: route === chosen ? 4 : 2, opacity: strength };
    for (const { from, to, kind } of legsOf(route, nodes)) {
      const key = `${[from.id, to.id].sort().join()} ${kind}`;
      if (!taken.has(key)) yield { from, to, stroke: { ...stroke, dash: LEG_DASHES[kind] }, subject: route };
      taken.add(key);
    }
  }
}

function journeysOf(routes: readonly MeshRoute[], { nodes, time }: Scene): Journey[] {
  return routes.flatMap((route) => {
    const legs = time - route.time < FRESH_MS ? legsOf(route, nodes) : [];
    return legs[0] ? [{ stops: [legs[0].from, ...legs.map(({ to }) => to)], token: tokenOf(route) }] : [];
  });
}

function legendKeys(): LegendKey[] {
  const colours = (Object.keys(TRAFFIC) as (keyof typeof TRAFFIC)[]).map((kind): LegendKey => [
    lineSymbol(TRAFFIC[kind].token),
    t(`meshMap.traffic.${kind}`),
  ]);
  const dashes = (['guess', 'gap'] as const).map((kind): LegendKey => [
    lineSymbol('--color-text-secondary', 2, LEG_DASHES[kind]),
    t(`meshMap.leg.${kind}`),
  ]);
  return [...colours, ...dashes];
}

class RoutesView implements OverlayView {
  private scene!: Scene;
  private played = new Set<string>();
  /** Its popup is open. It stays on the map however old it gets. */
  private chosen?: MeshRoute;
  private readonly packets = new PacketLayer();
  private readonly lines = new SegmentLayer<MeshRoute>({
    name: 'routes',
    zIndex: 420,
    restMs: 300,
    limit: MAX_LEGS,
    onClick: (route, at) => this.open(route, at),
  });
  private readonly popup = new Popup({
    closeButton: false,
    minWidth: CARD_WIDTH,
    maxWidth: CARD_WIDTH,
    autoPanPaddingTopLeft: [12, 64],
  }).on('remove', () => this.choose(undefined));

  readonly layer = new LayerGroup([this.lines, this.packets]).on('remove', () => this.popup.close());
  readonly unavailable = liveOnly;
  readonly legend = (): ReturnType<typeof renderKeys> => renderKeys(legendKeys());

  update(scene: Scene): void {
    const { routes } = scene.mesh;
    if (routes !== this.scene?.mesh.routes) {
      this.packets.launch(
        journeysOf(
          routes.filter(({ id }) => !this.played.has(id)),
          scene,
        ),
      );
      this.played = new Set(routes.map(({ id }) => id));
    }
    this.scene = scene;
    this.lines.show(() => segmentsOf(scene, this.chosen));
  }

  private open(route: MeshRoute, at: LatLng): void {
    const card = Object.assign(new RouteCard(), {
      route,
      nodes: this.scene.nodes,
      isPublic: this.scene.isPublic,
    });
    card.addEventListener('close', () => this.popup.close());
    this.popup.setLatLng(at).setContent(card).openOn(this.lines.map);
    // Only now has it the height that the map must make room for.
    void card.updateComplete.then(() => this.popup.update());
    this.choose(route);
  }

  private choose(route: MeshRoute | undefined): void {
    this.chosen = route;
    this.lines.drawSoon();
  }
}

export const routesOverlay: Overlay = {
  id: 'routes',
  label: 'meshMap.routes',
  group: 'mesh',
  onByDefault: true,
  symbol: svg`<path d="M2 12l9-8 11 6" fill="none" stroke="var(${TRAFFIC.message.token})" stroke-width="2" /><circle cx="11" cy="4" r="3" fill="var(${TRAFFIC.message.token})" />`,
  create: () => new RoutesView(),
};
