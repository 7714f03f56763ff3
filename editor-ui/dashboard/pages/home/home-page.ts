import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import { baseStyles, renderEvery } from '../../../components/index.js';
import { SECOND, t } from '../../../i18n/index.js';
import { replaceQuery, usePlace } from '../../router.js';
import { isSettled, typesFor, useCommands } from '../../store/commands/index.js';
import { useDevices } from '../../store/devices/index.js';
import { type Order, useHome } from '../../store/home/index.js';
import { may, useSession } from '../../store/session/index.js';
import { succeeded } from '../../store/wrappers.js';
import '../devices/waiting-devices.js';
import './add-dialog.js';
import './tile-grid.js';
import type { Commanding } from './tile.js';
import { favouritesOf, type Tile, tilesOf, type Zone, zonesOf } from './tiles.js';

const FAVOURITES = 'favourites';
/** A zone with more takes the page's whole width. */
const MAX_TILES_IN_COLUMN = 8;
/** Those that keep a device busy for long, whoever sent them. */
const SLOW_COMMANDS = ['ota_update', 'reboot'];

const viewOf = ({ name }: Zone): string => `zone:${name}`;
const labelOf = ({ name }: Zone): string => name || t('home.noZone');

/** Tiles by zone. `?view=favourites` or `?view=zone:<name>` shows only those. */
@customElement('fs-home-page')
export class HomePage extends LitElement {
  static override styles = [
    baseStyles,
    css`
      :host {
        margin: calc(-1 * var(--space-page));
        padding: calc(var(--space-page) - var(--space-2)) var(--space-page) 80px;
        overflow-x: clip;
      }
      fs-page-header,
      fs-tabs {
        margin: 0 calc(-1 * var(--space-page));
      }
      fs-page-header {
        --title-width: 60px;
        padding: var(--space-2) var(--space-page);
      }
      .editing {
        position: sticky;
        top: -1px;
        z-index: 3;
        background: var(--color-bg-base);
        box-shadow: 0 1px var(--color-border-base);
      }
      fs-tabs {
        margin-bottom: var(--space-5);
      }
      .zones {
        display: grid;
        grid-template-columns: repeat(auto-fill, minmax(min(310px, 100%), 1fr));
        gap: var(--space-6);
      }
      .broad {
        grid-column: 1 / -1;
      }
      section header {
        align-items: baseline;
        padding: 0 var(--space-1) var(--space-2);
      }
    `,
  ];

  @state() private adding = false;
  @state() private saving = false;
  private readonly home = useHome(this);
  private readonly devices = useDevices(this);
  private readonly commands = useCommands(this);
  private readonly session = useSession(this);
  private readonly place = usePlace(this);

  private readonly commanding: Commanding = {
    can: ({ device }, command) =>
      typesFor(this.commands.state, device.id, device.model).some(
        ({ name, role }) => name === command && may(this.session.state, role),
      ),
    isBusy: ({ deviceId }) =>
      Object.values(this.commands.state.byId).some(
        ({ entity, name, closedAt }) => entity === deviceId && !closedAt && SLOW_COMMANDS.includes(name),
      ),
  };

  constructor() {
    super();
    renderEvery(this, 5 * SECOND);
  }

  override connectedCallback(): void {
    super.connectedCallback();
    void this.home.load();
  }

  private get editing(): boolean {
    return this.home.state.draft !== null;
  }

  private async finish(): Promise<void> {
    this.saving = true;
    await succeeded(this.home.finishEditing());
    this.saving = false;
  }

  private startAdding(): void {
    if (!this.editing) this.home.startEditing();
    this.adding = true;
  }

  private renderButtons(): TemplateResult {
    const { home } = this;
    if (!this.editing)
      return html`<fs-button icon="edit" ?disabled=${!home.state.saved} @click=${() => home.startEditing()}
        >${t('home.edit')}</fs-button
      >`;
    return html`<fs-button icon="plus" label=${t('home.addDevices')} @click=${this.startAdding}></fs-button>
      <fs-button @click=${() => home.cancelEditing()}>${t('common.cancel')}</fs-button>
      <fs-button variant="primary" ?busy=${this.saving} @click=${this.finish}>${t('home.done')}</fs-button>`;
  }

  private renderGrid(tiles: Tile[], order: Order): TemplateResult {
    return html`<fs-tile-grid
      .tiles=${tiles}
      .commanding=${this.commanding}
      .order=${order}
      ?editing=${this.editing}
    ></fs-tile-grid>`;
  }

  private renderZone(zone: Zone, alone: boolean): TemplateResult {
    const count = zone.tiles.filter(
      ({ metric, device }) => metric === undefined && device.values.on === true,
    ).length;
    return html`<section
      class=${alone || zone.tiles.length > MAX_TILES_IN_COLUMN ? 'broad' : ''}
      aria-label=${labelOf(zone)}
    >
      <header class="row">
        <h2 class="grow truncate">${labelOf(zone)}</h2>
        ${count > 0 ? html`<span class="muted small">${t('home.countOn', { count })}</span>` : nothing}
      </header>
      ${this.renderGrid(zone.tiles, 'position')}
    </section>`;
  }

  private renderZones(zones: Zone[]): TemplateResult {
    return html`<div class="zones">
      ${repeat(zones, viewOf, (zone) => this.renderZone(zone, zones.length === 1))}
    </div>`;
  }

  private renderFavourites(tiles: Tile[]): TemplateResult {
    if (tiles.length > 0) return this.renderGrid(tiles, 'favoritePosition');
    return html`<fs-empty-state
      icon="star"
      heading=${t('home.noFavourites')}
      description=${t('home.noFavouritesHint')}
    ></fs-empty-state>`;
  }

  private renderTiles(tiles: Tile[]): TemplateResult {
    if (tiles.length === 0)
      return html`<fs-waiting-devices></fs-waiting-devices>
        <fs-empty-state icon="home" heading=${t('home.empty')} description=${t('home.emptyHint')}>
          <fs-button variant="primary" icon="plus" @click=${this.startAdding}
            >${t('home.addDevices')}</fs-button
          >
        </fs-empty-state>`;
    const zones = zonesOf(tiles);
    const views = [
      { value: '', label: t('home.all') },
      { value: FAVOURITES, label: t('home.favourites') },
      ...(zones.length > 1 ? zones.map((zone) => ({ value: viewOf(zone), label: labelOf(zone) })) : []),
    ];
    const view = views.find(({ value }) => value === this.place.param('view'))?.value ?? '';
    return html`<fs-tabs
        label=${t('home.views')}
        .options=${views}
        .value=${view}
        @change=${({ detail }: CustomEvent<string>) => replaceQuery({ view: detail })}
      ></fs-tabs>
      ${view === FAVOURITES ? this.renderFavourites(favouritesOf(tiles)) : this.renderZones(zones.filter((zone) => !view || viewOf(zone) === view))}`;
  }

  private renderBody(): TemplateResult {
    const { saved, draft, error } = this.home.state;
    const { devices, commands } = this;
    const layout = draft ?? saved;
    if (!layout && error)
      return html`<fs-load-error message=${error} @retry=${() => this.home.load()}></fs-load-error>`;
    if (!layout || !devices.state.ready || !isSettled(commands.state)) return html`<fs-spinner></fs-spinner>`;
    return this.renderTiles(tilesOf(devices.state, layout));
  }

  override render(): TemplateResult {
    return html`<fs-page-header class=${this.editing ? 'editing' : ''} heading=${t('home.title')}
        >${this.renderButtons()}</fs-page-header
      >
      ${this.renderBody()}
      ${this.adding ? html`<fs-add-tile-dialog @close=${() => (this.adding = false)}></fs-add-tile-dialog>` : nothing}`;
  }
}
