import { DivIcon, Marker } from 'leaflet';
import { css, html, LitElement, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property, query } from 'lit/decorators.js';
import type { Entity } from '../../../runtime/model/entity.js';
import { t } from '../../i18n/index.js';
import '../button.js';
import { emit } from '../events.js';
import { baseStyles } from '../styles.js';
import type { Basemap } from './base/basemap.js';
import { type LatLon, withoutStrays } from './geo.js';
import { type MapNode, NodeLayer } from './layers/node-layer.js';
import './map.js';
import type { MapView } from './map.js';

/** Six decimals are a tenth of a metre. */
const rounded = (degrees: number): number => Number(degrees.toFixed(6));

/** A small map on which a click, or a drag of the pin, sets `value` and fires `change`. */
@customElement('fs-position-picker')
export class PositionPicker extends LitElement {
  static override styles = [
    baseStyles,
    css`
      fs-map {
        --map-cursor: crosshair;
        height: 240px;
        border: 1px solid var(--color-border-strong);
        border-radius: var(--radius-control);
      }
    `,
  ];

  @property({ attribute: false }) value?: LatLon;
  @property({ attribute: false }) basemap: Basemap = { kind: 'outline' };

  /** Devices to find the way by. Without a `value`, the map opens on them. */
  @property({ attribute: false }) landmarks: readonly Entity[] = [];

  @query('fs-map') private readonly map!: MapView;
  private readonly nodes = new NodeLayer();
  private chosen?: LatLon;
  private readonly pin: Marker = new Marker([0, 0], {
    icon: new DivIcon({ className: 'pin', iconSize: [20, 20] }),
    draggable: true,
    keyboard: false,
    zIndexOffset: 1000,
  }).on('dragend', () => this.choose(this.pin.getLatLng().wrap()));

  private get landmarkNodes(): MapNode[] {
    return this.landmarks.flatMap(({ id, name, namespace, hidden, position }) =>
      position && !hidden
        ? [{ id, name, namespace, status: 'unknown', lat: position.lat, lon: position.lon }]
        : [],
    );
  }

  protected override willUpdate(): void {
    this.nodes.show(this.landmarkNodes);
    if (this.value) this.pin.setLatLng([this.value.lat, this.value.lon]);
  }

  protected override firstUpdated(): void {
    if (!this.value) this.map.fit(withoutStrays(this.landmarkNodes));
  }

  /** Follows a value that was typed elsewhere, but never moves the map under the pointer. */
  protected override updated(changed: PropertyValues<this>): void {
    const { value, chosen } = this;
    if (!value || !changed.has('value') || (value.lat === chosen?.lat && value.lon === chosen.lon)) return;
    const before = changed.get('value');
    if (before?.lat !== value.lat || before.lon !== value.lon) this.map.fit([value]);
  }

  private choose({ lat, lng }: { lat: number; lng: number }): void {
    this.value = this.chosen = { lat: rounded(lat), lon: rounded(lng) };
    emit(this, 'change', this.value);
  }

  override render(): TemplateResult {
    return html`<fs-map
      label=${t('map.picker')}
      .basemap=${this.basemap}
      .layers=${this.value ? [this.nodes, this.pin] : [this.nodes]}
      @map-click=${({ detail }: CustomEvent<LatLon>) => this.choose({ lat: detail.lat, lng: detail.lon })}
    >
      <fs-button
        variant="ghost"
        icon="pin"
        label=${t('map.pickCentre')}
        @click=${() => this.choose(this.map.leaflet!.getCenter().wrap())}
      ></fs-button>
    </fs-map>`;
  }
}
