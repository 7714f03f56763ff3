import type { Map as LeafletMap } from 'leaflet';
import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, query, state } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import '../components/fences/drawing-tools.js';
import '../components/fences/go-to.js';
import { workbenchStyles } from '../components/fences/workbench-styles.js';
import { baseStyles } from '../components/index.js';
import { cornersOf, type Outline } from '../components/map/fence-geometry.js';
import type { LatLon } from '../components/map/geo.js';
import '../components/map/map.js';
import type { MapView } from '../components/map/map.js';
import '../components/number-field.js';
import { t } from '../i18n/index.js';
import { MAX_BOUNDARY_BYTES, readBoundaryFile } from './boundary-file.js';
import type { BoundaryField } from './fence-resource.js';
import { lendTokens } from './fence-theme.js';

const REGION_ZOOM = 8;
const MAX_RADIUS_KM = 5000;

/** One shape, drawn with the fences' tools or read from a file. */
@customElement('fs-boundary-field')
export class BoundaryFieldElement extends LitElement implements BoundaryField {
  static override styles = [
    baseStyles,
    workbenchStyles,
    css`
      :host {
        display: flex;
        flex-direction: column;
        box-sizing: border-box;
        height: 100%;
        overflow: hidden;
        border: 1px solid var(--color-border-strong);
        border-radius: var(--radius-small);
        background: var(--color-bg-surface);
        color: var(--color-text-primary);
        font-size: var(--text-body);
        line-height: 1.5;
      }
      fs-map {
        height: 100%;
      }
      footer.toolbar {
        align-items: end;
        padding: var(--space-2) var(--space-3);
        border-top: 1px solid var(--color-border-base);
      }
      fs-number {
        width: 160px;
      }
    `,
  ];

  @property({ attribute: false }) value?: Outline;

  @state() private leaflet?: LeafletMap;
  /** The tools start afresh whenever the shape is replaced from outside them. */
  @state() private replacements = 0;
  @state() private error = '';

  @query('fs-map') private readonly map!: MapView;
  @query('input') private readonly picker!: HTMLInputElement;
  private takeTokensBack?: () => void;

  override connectedCallback(): void {
    this.takeTokensBack = lendTokens(this.parentElement!);
    super.connectedCallback();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.takeTokensBack?.();
  }

  protected override firstUpdated(): void {
    void this.map.updateComplete.then(() => {
      this.leaflet = this.map.leaflet;
      return this.replace(this.value);
    });
  }

  private async replace(value?: Outline): Promise<void> {
    this.value = value;
    this.error = '';
    this.replacements++;
    // The tools change the map's size.
    await this.updateComplete;
    await this.renderRoot.querySelector<LitElement>('fs-drawing-tools')?.updateComplete;
    this.leaflet?.invalidateSize({ animate: false });
    if (value) this.map.fit(cornersOf(value));
  }

  private async importFile(): Promise<void> {
    const file = this.picker.files?.[0];
    if (!file) return;
    try {
      const bytes = new Uint8Array(await file.slice(0, MAX_BOUNDARY_BYTES + 1).arrayBuffer());
      await this.replace(readBoundaryFile(bytes));
    } catch (error) {
      this.error = (error as Error).message;
    }
    this.picker.value = '';
  }

  private goTo({ lat, lon }: LatLon): void {
    const exactly = { animate: false, reset: true };
    this.leaflet?.setView([lat, lon], Math.max(REGION_ZOOM, this.leaflet.getZoom()), exactly);
  }

  private renderTools(map: LeafletMap): TemplateResult {
    return html`<fs-drawing-tools
      .map=${map}
      .value=${this.value}
      @change=${({ detail }: CustomEvent<Outline | null>) => (this.value = detail ?? undefined)}
    ></fs-drawing-tools>`;
  }

  private renderRadius({ geometry, radiusM }: Outline): TemplateResult | typeof nothing {
    if (radiusM === undefined) return nothing;
    const onChange = ({ detail: km }: CustomEvent<number | null>): void => {
      if (km && km > 0 && km <= MAX_RADIUS_KM) this.value = { geometry, radiusM: km * 1000 };
    };
    return html`<fs-number
      label=${t('boundary.radiusKm')}
      .min=${0.001}
      .max=${MAX_RADIUS_KM}
      .value=${Math.round(radiusM) / 1000}
      @change=${onChange}
    ></fs-number>`;
  }

  override render(): TemplateResult {
    const { leaflet, value } = this;
    return html`${leaflet ? keyed(this.replacements, this.renderTools(leaflet)) : nothing}
      <div class="view">
        <fs-map></fs-map>
        <fs-go-to @go=${({ detail }: CustomEvent<LatLon>) => this.goTo(detail)}></fs-go-to>
        <fs-icon class="centre" name="plus"></fs-icon>
      </div>
      ${this.error ? html`<fs-notice>${this.error}</fs-notice>` : nothing}
      <footer class="toolbar">
        ${value ? this.renderRadius(value) : nothing}
        <span class="grow"></span>
        <fs-button icon="upload" @click=${() => this.picker.click()}>${t('boundary.import')}</fs-button>
        <fs-button ?disabled=${!value} @click=${() => this.replace()}>${t('boundary.remove')}</fs-button>
        <input type="file" hidden @change=${this.importFile} />
      </footer>`;
  }
}
