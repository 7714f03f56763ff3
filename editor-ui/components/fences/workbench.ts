import type { Layer } from 'leaflet';
import { html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, query, state } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import type { Geofence, GeofenceSettings } from '../../../runtime/model/geofence.js';
import { t } from '../../i18n/index.js';
import type { EntityFilterOptions } from '../entity-filter.js';
import { baseStyles } from '../index.js';
import type { Basemap } from '../map/base/basemap.js';
import { cornersOf, type Outline } from '../map/fence-geometry.js';
import { type LatLon, lonNear } from '../map/geo.js';
import { FenceLayer, type MapFence } from '../map/layers/fence-layer.js';
import '../map/map.js';
import type { MapView } from '../map/map.js';
import { splitStyles } from '../map/split-styles.js';
import { type Draft, newDraft, problemOf, settingsOf } from './draft.js';
import './drawing-tools.js';
import type { DrawingTools } from './drawing-tools.js';
import './fence-form.js';
import './fence-list.js';
import type { FenceList, Insiders } from './fence-list.js';
import './go-to.js';
import { workbenchStyles } from './workbench-styles.js';

/** Where the fences are kept. A refusal is a rejection whose message is fit to show. */
export interface FenceKeeper {
  save(settings: GeofenceSettings, id?: string): Promise<Geofence>;
  remove(id: string): Promise<void>;
}

const GO_TO_ZOOM = 15;

/**
 * A map with a list of fences, and with a `keeper` the tools to draw and edit them. The slots are `heading`,
 * `actions` and `notice` above the list, `empty` in place of its rows, and `preview` in place of all of it.
 */
@customElement('fs-fence-workbench')
export class FenceWorkbench extends LitElement {
  static override styles = [baseStyles, splitStyles, workbenchStyles];

  @property({ attribute: false }) fences: readonly Geofence[] = [];
  @property({ attribute: false }) keeper?: FenceKeeper;
  @property({ attribute: false }) insiders: Insiders = new Map();
  @property({ attribute: false }) breached: ReadonlySet<string> = new Set();
  @property({ attribute: false }) layers: readonly Layer[] = [];
  @property({ attribute: false }) basemap: Basemap = { kind: 'outline' };
  /** Asked only while a form is open. */
  @property({ attribute: false }) filterOptions = (): EntityFilterOptions => ({
    namespaces: [],
    tags: [],
    entities: [],
  });
  /** Shapes to show in place of the fences, beside the `preview` slot. */
  @property({ attribute: false }) preview?: readonly MapFence[];

  @state() draft?: Draft;
  @state() private selected = '';
  @state() private doomed?: Geofence;
  @state() private error = '';
  @state() private busy = false;

  @query('fs-map') readonly map!: MapView;
  @query('fs-fence-list') private readonly list!: FenceList;
  @query('fs-drawing-tools') private readonly tools?: DrawingTools;
  private readonly layer = new FenceLayer((id) => {
    if (!this.draft && !this.preview) this.selected = id;
  });

  /** Brings shapes into view, the short way round the world. */
  fit(outlines: readonly Outline[]): void {
    const corners = outlines.map(cornersOf);
    const reference = corners[0]?.[0].lon ?? 0;
    this.map.fit(
      corners.flatMap((pair) => {
        const shift = lonNear(pair[0].lon, reference) - pair[0].lon;
        return pair.map(({ lat, lon }) => ({ lat, lon: lon + shift }));
      }),
    );
  }

  choose(fence: Geofence): void {
    this.selected = fence.id;
    this.fit([fence]);
  }

  /** Without a fence, it starts a new one. */
  async edit(fence?: Geofence): Promise<void> {
    this.error = '';
    this.draft = fence ?? newDraft(this.fences.length + 1);
    // The tools change the map's size.
    await this.updateComplete;
    await this.tools?.updateComplete;
    this.map.leaflet?.invalidateSize({ animate: false }).getContainer().focus({ preventScroll: true });
    if (fence) this.choose(fence);
  }

  /** For a keeper that cannot judge a shape itself. */
  get crossesItself(): boolean {
    return this.tools?.crossesItself ?? false;
  }

  protected override willUpdate(): void {
    const { draft, fences } = this;
    const shown: MapFence[] = [...(this.preview ?? fences.filter(({ id }) => id !== draft?.id))];
    // The tools draw only a corridor's centre line.
    if (draft?.geometry?.type === 'LineString') shown.push({ ...draft, geometry: draft.geometry, id: '' });
    this.layer.showFences(shown, this.breached);
  }

  private async attempt(change: () => Promise<void>): Promise<void> {
    this.busy = true;
    this.error = '';
    try {
      await change();
    } catch (error) {
      this.error = (error as Error).message;
    }
    this.busy = false;
  }

  private async save(draft: Draft): Promise<void> {
    this.error = problemOf(draft) ?? '';
    if (this.error || this.busy) return;
    await this.attempt(async () => {
      this.selected = (await this.keeper!.save(settingsOf(draft), draft.id)).id;
      await this.closeForm();
    });
  }

  private async closeForm(): Promise<void> {
    this.draft = undefined;
    this.error = '';
    await this.updateComplete;
    await this.list.updateComplete;
    this.list.focusSelected();
  }

  private async flip(fence: Geofence): Promise<void> {
    await this.attempt(async () => {
      await this.keeper!.save(settingsOf({ ...fence, enabled: !fence.enabled }), fence.id);
    });
  }

  private async removeFence({ id }: Geofence): Promise<void> {
    await this.attempt(() => this.keeper!.remove(id));
    this.doomed = undefined;
  }

  private change(part: Partial<Draft>): void {
    this.draft = { ...this.draft!, ...part };
    this.error = '';
  }

  private goTo({ lat, lon }: LatLon): void {
    const map = this.map.leaflet!;
    // Without `reset` Leaflet pans by whole pixels, and a point added at the centre would be metres off.
    const exactly = { animate: false, reset: true };
    map.setView([lat, lon], Math.max(GO_TO_ZOOM, map.getZoom()), exactly);
  }

  private renderTools({ geometry, radiusM }: Draft): TemplateResult {
    return html`<fs-drawing-tools
      .map=${this.map.leaflet!}
      .value=${geometry && { geometry, radiusM }}
      @change=${({ detail }: CustomEvent<Outline | null>) => this.change({ geometry: detail?.geometry, radiusM: detail?.radiusM })}
    ></fs-drawing-tools>`;
  }

  private renderForm(draft: Draft): TemplateResult {
    return html`<fs-fence-form
      .value=${draft}
      .filterOptions=${this.filterOptions()}
      .error=${this.error}
      .busy=${this.busy}
      @change=${({ detail }: CustomEvent<Partial<Draft>>) => this.change(detail)}
      @save=${() => this.save(draft)}
      @cancel=${() => this.closeForm()}
    ></fs-fence-form>`;
  }

  private renderList(): TemplateResult {
    return html`<fs-fence-list
      ?hidden=${Boolean(this.draft ?? this.preview)}
      .fences=${this.fences}
      .insiders=${this.insiders}
      .breached=${this.breached}
      .selected=${this.selected}
      .editable=${Boolean(this.keeper)}
      @choose=${({ detail }: CustomEvent<Geofence>) => this.choose(detail)}
      @edit=${({ detail }: CustomEvent<Geofence>) => this.edit(detail)}
      @flip=${({ detail }: CustomEvent<Geofence>) => this.flip(detail)}
      @remove=${({ detail }: CustomEvent<Geofence>) => (this.doomed = detail)}
    >
      <div class="row">
        <div class="grow"><slot name="heading"></slot></div>
        <slot name="actions"></slot>
        ${this.keeper ? html`<fs-button variant="primary" icon="plus" @click=${() => this.edit()}>${t('fences.draw')}</fs-button>` : nothing}
      </div>
      ${this.error && !this.draft ? html`<fs-notice>${this.error}</fs-notice>` : nothing}
      <slot name="notice"></slot>
      <slot name="empty" slot="empty">
        <fs-empty-state icon="fence" heading=${t('fences.empty')} description=${t('fences.emptyHint')}>
        </fs-empty-state>
      </slot>
    </fs-fence-list>`;
  }

  private renderConfirm(fence: Geofence): TemplateResult {
    return html`<fs-confirm
      heading=${t('fences.deleteHeading')}
      action=${t('common.delete')}
      .busy=${this.busy}
      @confirm=${() => this.removeFence(fence)}
      @close=${() => (this.doomed = undefined)}
      >${t('fences.deleteText', { name: fence.name })}</fs-confirm
    >`;
  }

  override render(): TemplateResult {
    const { draft, preview, doomed } = this;
    return html`<div class="layout ${draft ? 'editing' : ''}">
        <div class="stage">
          ${draft ? keyed(draft.id, this.renderTools(draft)) : nothing}
          <div class="view">
            <fs-map .layers=${[this.layer, ...this.layers]} .basemap=${this.basemap}>
              <fs-button
                variant="ghost"
                icon="frame"
                label=${t('fences.showAll')}
                @click=${() => this.fit(preview ?? this.fences)}
              ></fs-button>
            </fs-map>
            <fs-go-to @go=${({ detail }: CustomEvent<LatLon>) => this.goTo(detail)}></fs-go-to>
            ${draft ? html`<fs-icon class="centre" name="plus"></fs-icon>` : nothing}
          </div>
        </div>
        <div class="panel">
          ${this.renderList()} ${draft ? keyed(draft.id, this.renderForm(draft)) : nothing}
          <slot name="preview"></slot>
        </div>
      </div>
      ${doomed ? this.renderConfirm(doomed) : nothing}`;
  }
}
