import {
  type Map as LeafletMap,
  Marker,
  type MarkerCluster,
  type MarkerClusterGroup as Group,
} from 'leaflet';
import { MarkerClusterGroup } from 'leaflet.markercluster';
import { t } from '../../../i18n/index.js';
import type { LatLon } from '../geo.js';
import { type Changes, ItemLayer } from './item-layer.js';
import { OBSTACLE_MOVED, placeLabels } from './labels.js';
import { clusterIcon, NodeIcon, type NodeLook } from './node-icons.js';

export interface MapNode extends NodeLook, LatLon {
  /** The marker pulses when this grows. */
  heardAt?: number | null;
}

/** Beyond this many, moving markers one by one costs more than clustering them anew. */
const MAX_SINGLE_MOVES = 40;
const LOOKS = ['name', 'status', 'estimated', 'role', 'observing', 'critical'] as const;
const REVEAL_ZOOM = 15;
const POPUP_WIDTH = 264;
const POPUP_HEIGHT = 420;

class NodeMarker extends Marker {
  constructor(public node: MapNode) {
    super([node.lat, node.lon], { riseOnHover: true });
  }
}

/** Devices as clustered markers. Those on one spot fan out when their cluster is clicked. */
export class NodeLayer extends ItemLayer<MapNode, NodeMarker> {
  protected override readonly group: Group = new MarkerClusterGroup({
    maxClusterRadius: (zoom) => (zoom >= 18 ? 22 : zoom >= 12 ? 30 : 56),
    showCoverageOnHover: false,
    spiderfyDistanceMultiplier: 1.7,
    spiderLegPolylineOptions: { weight: 1, color: 'gray', opacity: 0.7 },
    iconCreateFunction: (cluster) => clusterIcon(membersOf(cluster)),
    clusterLabel: (cluster) => t('map.cluster', { count: cluster.getChildCount() }),
  });

  /** Told of the node that was clicked or whose popup opened, and of none when that closes. */
  onSelect?: (id: string | undefined) => void;

  private labelled = true;
  private labelFrame = 0;

  /** With `popupFor`, a click on a marker shows the element that it returns. */
  constructor(private readonly popupFor?: (id: string) => HTMLElement) {
    super();
    this.group.on('animationend spiderfied unspiderfied', this.relabel);
  }

  showLabels(labelled: boolean): void {
    if (labelled !== this.labelled) this.relabel();
    this.labelled = labelled;
  }

  /** Goes to a node, takes it out of its cluster and opens its popup. */
  reveal(id: string): void {
    const marker = this.find(id)?.shape;
    if (!marker || !this._map) return;
    const zoom = Math.max(REVEAL_ZOOM, this._map.getZoom());
    this._map.setView([marker.node.lat, marker.node.lon], zoom, { animate: false });
    this.open(id);
  }

  /** Opens a node's popup, and moves the view no more than that takes. */
  open(id: string): void {
    const marker = this.find(id)?.shape;
    if (!marker) return;
    // The clusters of the new view are only in place by the next frame.
    requestAnimationFrame(() =>
      this.group.zoomToShowLayer(marker, () => {
        marker.openPopup();
        this.makeRoomForPopup(marker);
      }),
    );
  }

  override onAdd(map: LeafletMap): this {
    map.on(`moveend ${OBSTACLE_MOVED}`, this.relabel);
    this.relabel();
    return super.onAdd(map);
  }

  override onRemove(map: LeafletMap): this {
    map.off(`moveend ${OBSTACLE_MOVED}`, this.relabel);
    return super.onRemove(map);
  }

  protected create(node: MapNode): NodeMarker {
    const marker = new NodeMarker(node).setIcon(new NodeIcon(node));
    const { popupFor } = this;
    if (!popupFor) return marker.on('click keypress', () => this.onSelect?.(node.id));
    // Leaflet's own panning would drag the view back at every move of the marker.
    const options = { minWidth: POPUP_WIDTH, maxWidth: POPUP_WIDTH, autoPan: false, closeButton: false };
    return marker
      .bindPopup(() => popupFor(node.id), options)
      .on('click keypress', () => this.makeRoomForPopup(marker))
      .on('popupopen popupclose', ({ type }) => {
        marker.getElement()?.toggleAttribute('data-selected', type === 'popupopen');
        this.onSelect?.(type === 'popupopen' ? node.id : undefined);
      });
  }

  protected paint(marker: NodeMarker, node: MapNode): void {
    const before = marker.node;
    marker.node = node;
    if (LOOKS.some((key) => before[key] !== node[key])) marker.setIcon(new NodeIcon(node));
    if (hasMoved(before, node)) marker.setLatLng([node.lat, node.lon]);
    if (node.heardAt && before.heardAt && node.heardAt > before.heardAt) pulse(marker.getElement());
  }

  protected override apply({ added, changed, removed }: Changes<MapNode, NodeMarker>): void {
    const moved = changed.filter(({ before, item }) => hasMoved(before, item)).map(({ shape }) => shape);
    const lifted = moved.length > MAX_SINGLE_MOVES ? moved.filter((marker) => !marker.isPopupOpen()) : [];
    const recoloured = changed.filter(
      ({ before, item }) => before.status !== item.status || before.critical !== item.critical,
    );

    if (removed.length + lifted.length > 0) this.group.removeLayers([...removed, ...lifted]);
    for (const { shape, item } of changed) this.paint(shape, item);
    if (added.length + lifted.length > 0) this.group.addLayers([...added, ...lifted]);
    if (recoloured.length > 0 && this._map) this.group.refreshClusters(recoloured.map(({ shape }) => shape));
    if (added.length + changed.length + removed.length > 0) this.relabel();
  }

  private makeRoomForPopup(marker: NodeMarker): void {
    if (!marker.isPopupOpen()) return;
    const side = POPUP_WIDTH / 2 + 16;
    this._map.panInside(marker.getLatLng(), {
      paddingTopLeft: [side, Math.min(POPUP_HEIGHT + 70, this._map.getSize().y - 100)],
      paddingBottomRight: [side, 90],
    });
  }

  private readonly relabel = (): void => {
    cancelAnimationFrame(this.labelFrame);
    this.labelFrame = requestAnimationFrame(() => {
      if (this._map) placeLabels(this._map, this.labelled);
    });
  };
}

function membersOf(cluster: MarkerCluster): MapNode[] {
  return (cluster.getAllChildMarkers() as NodeMarker[]).map(({ node }) => node);
}

function hasMoved(before: LatLon, after: LatLon): boolean {
  return before.lat !== after.lat || before.lon !== after.lon;
}

function pulse(element: HTMLElement | undefined): void {
  if (!element || matchMedia('(prefers-reduced-motion: reduce)').matches) return;
  element.animate(
    { background: ['currentColor', 'currentColor'], opacity: [0.45, 0], scale: [0.4, 1.3] },
    { duration: 900, easing: 'ease-out', pseudoElement: '::before' },
  );
}
