import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { baseStyles, now, runEvery } from '../../../../components/index.js';
import { DAY, formatDuration, SECOND, t } from '../../../../i18n/index.js';
import '../../../exports/export-button.js';
import type { Narrowing } from '../../../exports/export-dialog.js';
import { hrefTo, replaceQuery, usePlace } from '../../../router.js';
import { inventoryExportUrl, useInventory } from '../../../store/inventory/index.js';
import { useLive } from '../../../store/live/index.js';
import { may, useSession } from '../../../store/session/index.js';
import { succeeded } from '../../../store/wrappers.js';
import './heard-drawer.js';
import { filterAt, isFiltered, queryAt } from './inventory-filters.js';
import './inventory-table.js';
import './limits-dialog.js';

const REFRESH_MS = 5 * SECOND;
const PAGE_SIZE = 50;

/** `heard` opens a device. */
@customElement('fs-inventory-tab')
export class InventoryTab extends LitElement {
  static override styles = [
    baseStyles,
    css`
      :host {
        padding: var(--space-4) var(--space-page);
      }
    `,
  ];

  private readonly place = usePlace(this);
  private readonly inventory = useInventory(this);
  private readonly live = useLive(this);
  private readonly session = useSession(this);
  @state() private page = 1;
  @state() private dialog?: 'limits' | 'clear';
  @state() private clearing = false;
  private loadedQuery?: string;

  constructor() {
    super();
    // Strangers are not on the live socket, which would carry them to every viewer.
    runEvery(this, REFRESH_MS, () => {
      if (this.live.state.connection === 'connected' && !this.inventory.state.loading) this.turnTo(this.page);
    });
  }

  protected override willUpdate(): void {
    const query = JSON.stringify(queryAt(this.place, 0));
    const { page, loading, error } = this.inventory.state;
    const isPastEnd = this.page > 1 && !loading && !error && page?.items.length === 0;
    if (query === this.loadedQuery && !isPastEnd) return;
    this.loadedQuery = query;
    this.turnTo(1);
  }

  private get narrowing(): Narrowing | undefined {
    if (!isFiltered(this.place)) return undefined;
    return {
      note: t('inventory.exportFiltered'),
      urlOf: (format, range) =>
        inventoryExportUrl(format, { ...filterAt(this.place, Math.round(now())), ...range }),
    };
  }

  private turnTo(page: number): void {
    this.page = page;
    const cursor = String((page - 1) * PAGE_SIZE);
    void this.inventory.load({ ...queryAt(this.place, Math.round(now())), limit: PAGE_SIZE, cursor });
  }

  private async clear(): Promise<void> {
    this.clearing = true;
    await succeeded(this.inventory.clear());
    this.clearing = false;
    this.dialog = undefined;
    this.turnTo(1);
  }

  private closeDevice(): void {
    replaceQuery({ heard: undefined });
    this.turnTo(this.page);
  }

  private renderEmpty(): TemplateResult {
    if (!isFiltered(this.place))
      return html`<fs-empty-state
        icon="signal"
        heading=${t('inventory.none')}
        description=${t('inventory.noneHint')}
      ></fs-empty-state>`;
    return html`<fs-empty-state icon="search" heading=${t('inventory.noMatch')}>
      <fs-button href=${hrefTo('/perimeter', { view: 'inventory' })}>${t('common.clearFilters')}</fs-button>
    </fs-empty-state>`;
  }

  private renderDevices(): TemplateResult {
    const { page, settings, error } = this.inventory.state;
    if (error)
      return html`<fs-load-error message=${error} @retry=${() => this.turnTo(this.page)}></fs-load-error>`;
    if (!page || !settings) return html`<fs-spinner></fs-spinner>`;
    return html`<fs-card flush>
        ${page.items.length > 0 ? html`<fs-inventory-table .devices=${page.items}></fs-inventory-table>` : this.renderEmpty()}
      </fs-card>
      <fs-pagination
        .page=${this.page}
        .size=${PAGE_SIZE}
        .total=${page.total}
        @change=${({ detail }: CustomEvent<number>) => this.turnTo(detail)}
      ></fs-pagination>
      <p class="muted small">
        ${t('inventory.expiry', { duration: formatDuration(settings.keepDays * DAY) })}
      </p>`;
  }

  private renderDialog(): TemplateResult | typeof nothing {
    const close = (): void => (this.dialog = undefined);
    const { settings } = this.inventory.state;
    if (this.dialog === 'limits' && settings)
      return html`<fs-inventory-limits .settings=${settings} @close=${close}></fs-inventory-limits>`;
    if (this.dialog !== 'clear') return nothing;
    return html`<fs-confirm
      heading=${t('inventory.clearTitle')}
      action=${t('inventory.clear')}
      ?busy=${this.clearing}
      @confirm=${this.clear}
      @close=${close}
      >${t('inventory.clearHint')}</fs-confirm
    >`;
  }

  override render(): TemplateResult {
    const heard = this.place.param('heard');
    const { page } = this.inventory.state;
    return html`<div class="stack">
        <div class="row">
          <h2 class="grow truncate">${page ? t('inventory.count', { count: page.total }) : nothing}</h2>
          <fs-export-button compact kind="inventory" .narrowing=${this.narrowing}></fs-export-button>
          ${may(this.session.state, 'admin') ? html`<fs-button icon="clock" label=${t('inventory.limits')} @click=${() => (this.dialog = 'limits')}></fs-button>` : nothing}
          ${may(this.session.state, 'operator') ? html`<fs-button icon="trash" @click=${() => (this.dialog = 'clear')}>${t('inventory.clear')}</fs-button>` : nothing}
        </div>
        <fs-inventory-filters></fs-inventory-filters>
        ${this.renderDevices()}
      </div>
      ${this.renderDialog()}
      ${heard && !this.place.param('device') ? html`<fs-heard-drawer .deviceId=${heard} @close=${this.closeDevice}></fs-heard-drawer>` : nothing}`;
  }
}
