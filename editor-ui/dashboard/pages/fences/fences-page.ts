import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, query, state } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import type { Insiders } from '../../../components/fences/fence-list.js';
import '../../../components/fences/workbench.js';
import type { FenceWorkbench } from '../../../components/fences/workbench.js';
import { baseStyles, now, renderEvery } from '../../../components/index.js';
import type { Outline } from '../../../components/map/fence-geometry.js';
import { withoutStrays } from '../../../components/map/geo.js';
import type { MapFence } from '../../../components/map/layers/fence-layer.js';
import { type MapNode, NodeLayer } from '../../../components/map/layers/node-layer.js';
import { SECOND, t } from '../../../i18n/index.js';
import { deviceHref, replaceQuery, usePlace } from '../../router.js';
import { useAlarms } from '../../store/alarms/index.js';
import { deviceName, filterOptions, statusAt, useDevices } from '../../store/devices/index.js';
import { breachedFences, useGeofences } from '../../store/geofences/index.js';
import { siteBasemap } from '../../store/map/index.js';
import { may, useSession } from '../../store/session/index.js';
import { useStatus } from '../../store/status/index.js';
import { floorPlansOverlay } from '../map/overlays/floor-plans.js';
import './export-dialog.js';
import './fence-import.js';

/** `focus=<id>` goes to a fence, `edit=<id>` or `edit=new` opens the tools, and `view=lat,lon,zoom` sets the view. */
@customElement('fs-fences-page')
export class FencesPage extends LitElement {
  static override styles = [
    baseStyles,
    css`
      :host {
        position: relative;
        height: 100%;
      }
      h1 {
        font-size: 20px;
      }
      [slot='actions'] {
        gap: 0;
      }
      .drop {
        position: absolute;
        inset: var(--space-3);
        display: grid;
        place-items: center;
        border: 2px dashed var(--color-accent);
        border-radius: var(--radius-card);
        background: color-mix(in srgb, var(--color-bg-surface) 85%, transparent);
      }
    `,
  ];

  @state() private file?: File;
  @state() private preview: readonly MapFence[] = [];
  @state() private dropping = false;
  @state() private exporting = false;
  @query('fs-fence-workbench') private readonly workbench!: FenceWorkbench;
  @query('input') private readonly picker!: HTMLInputElement;

  private readonly geofences = useGeofences(this);
  private readonly alarms = useAlarms(this);
  private readonly devices = useDevices(this);
  private readonly session = useSession(this);
  private readonly status = useStatus(this);
  private readonly place = usePlace(this);
  private readonly nodes = new NodeLayer();
  private readonly plans = floorPlansOverlay.create(this);
  private framed = false;

  constructor() {
    super();
    // A device turns late without any message.
    renderEvery(this, 5 * SECOND);
  }

  private get editable(): boolean {
    return may(this.session.state, 'operator');
  }

  private get placedDevices(): MapNode[] {
    return Object.values(this.devices.state.byId).flatMap((device) => {
      const { id, name, namespace, hidden, position } = device;
      if (!position || hidden) return [];
      const { lat, lon, method } = position;
      return [
        { id, name, namespace, status: statusAt(device, now()), lat, lon, estimated: method === 'estimate' },
      ];
    });
  }

  private get insiders(): Insiders {
    const insiders = new Map<string, { name: string; href: string }[]>();
    for (const { fenceId, entity } of this.geofences.state.occupants) {
      if (!insiders.has(fenceId)) insiders.set(fenceId, []);
      insiders.get(fenceId)!.push({ name: deviceName(this.devices.state, entity), href: deviceHref(entity) });
    }
    return insiders;
  }

  protected override willUpdate(): void {
    this.nodes.show(this.placedDevices);
    this.plans.update();
  }

  protected override updated(): void {
    if (this.geofences.state.ready && this.devices.state.ready) void this.steer();
  }

  /** Chooses the first view, and then does what the address asks. */
  private async steer(): Promise<void> {
    const { workbench } = this;
    await workbench.updateComplete;
    await workbench.map.updateComplete;
    if (!this.isConnected) return;
    const { fences } = this.geofences.state;
    if (!this.framed && fences.length > 0) workbench.fit(fences);
    else if (!this.framed) workbench.map.fit(withoutStrays(this.placedDevices));
    this.framed = true;

    const [focus, edit, view] = ['focus', 'edit', 'view'].map((name) => this.place.param(name));
    if (!focus && !edit && !view) return;
    // They are orders and not a state: left in the address, they would pull the view back.
    replaceQuery({ focus: undefined, edit: undefined, view: undefined });
    const [lat = NaN, lon = NaN, zoom = NaN] = view!.split(',').map(Number);
    if ([lat, lon, zoom].every(Number.isFinite))
      workbench.map.leaflet?.setView([lat, lon], zoom, { animate: false });
    const fence = fences.find(({ id }) => id === (edit || focus));
    if (edit && this.editable && !this.file && (fence || edit === 'new')) await workbench.edit(fence);
    else if (fence) workbench.choose(fence);
  }

  private onDragOver(event: DragEvent): void {
    if (!event.dataTransfer?.types.includes('Files')) return;
    // Even where it is of no use, or the browser would leave the page for the file.
    event.preventDefault();
    this.dropping = this.editable && !this.workbench.draft;
  }

  private onDrop(event: DragEvent): void {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    if (this.dropping) this.file = event.dataTransfer.files[0];
    this.dropping = false;
  }

  private onPick(): void {
    this.file = this.picker.files?.[0];
    // So that the same file can be chosen again.
    this.picker.value = '';
  }

  private renderImport(file: File): TemplateResult {
    return html`<fs-fence-import
      slot="preview"
      .file=${file}
      @preview=${({ detail }: CustomEvent<MapFence[]>) => (this.preview = detail)}
      @frame=${({ detail }: CustomEvent<Outline[]>) => this.workbench.fit(detail)}
      @close=${() => (this.file = undefined)}
    ></fs-fence-import>`;
  }

  override render(): TemplateResult {
    const { file, editable, geofences } = this;
    const { fences, ready, error } = geofences.state;
    return html`
      <fs-fence-workbench
        .fences=${fences}
        .keeper=${editable ? geofences : undefined}
        .insiders=${this.insiders}
        .breached=${breachedFences(geofences.state, this.alarms.state.open)}
        .layers=${[this.plans.layer, this.nodes]}
        .basemap=${siteBasemap(this.status.state.site)}
        .filterOptions=${() => filterOptions(this.devices.state)}
        .preview=${file && this.preview}
        @dragover=${this.onDragOver}
        @drop=${this.onDrop}
      >
        <h1 slot="heading">${t('fences.title')}</h1>
        <div slot="actions" class="row">
          <fs-button
            variant="ghost"
            icon="upload"
            label=${t('fences.import')}
            ?hidden=${!editable}
            @click=${() => this.picker.click()}
          ></fs-button>
          <fs-button
            variant="ghost"
            icon="download"
            label=${t('fences.export')}
            ?hidden=${fences.length === 0}
            @click=${() => (this.exporting = true)}
          ></fs-button>
        </div>
        ${error ? html`<fs-load-error slot="notice" message=${error} @retry=${() => geofences.load()}></fs-load-error>` : nothing}
        ${ready ? nothing : html`<fs-spinner slot="empty" ?hidden=${Boolean(error)}></fs-spinner>`}
        ${file ? keyed(file, this.renderImport(file)) : nothing}
      </fs-fence-workbench>
      <input type="file" hidden @change=${this.onPick} />
      <h2
        class="drop"
        ?hidden=${!this.dropping}
        @dragover=${this.onDragOver}
        @dragleave=${() => (this.dropping = false)}
        @drop=${this.onDrop}
      >
        ${t('fences.drop')}
      </h2>
      ${this.exporting ? html`<fs-fence-export @close=${() => (this.exporting = false)}></fs-fence-export>` : nothing}
    `;
  }
}
