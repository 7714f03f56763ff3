import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { baseStyles, runEvery } from '../../../components/index.js';
import { SECOND, t } from '../../../i18n/index.js';
import { hrefTo, replaceQuery, usePlace } from '../../router.js';
import { useLive } from '../../store/live/index.js';
import { usePackets } from '../../store/packets/index.js';
import './packet-drawer.js';
import { filterAt } from './packet-filters.js';
import './packet-table.js';

const REFRESH_MS = 2 * SECOND;

@customElement('fs-packets-page')
export class PacketsPage extends LitElement {
  static override styles = [
    baseStyles,
    css`
      :host {
        scroll-margin-top: var(--space-page);
      }
    `,
  ];

  private readonly place = usePlace(this);
  private readonly packets = usePackets(this);
  private readonly live = useLive(this);
  @state() private paused = false;
  @state() private cursors: string[] = [];
  private loadedFilter?: string;

  constructor() {
    super();
    // Raw packets are not on the live socket, which would carry them to every viewer.
    runEvery(this, REFRESH_MS, () => {
      const reachable = this.live.state.connection === 'connected';
      if (this.following && reachable && !this.place.param('packet') && !this.packets.state.loading)
        this.load();
    });
  }

  private get following(): boolean {
    return !this.paused && this.cursors.length === 0;
  }

  private load(): void {
    void this.packets.load(filterAt(this.place), this.cursors.at(-1));
  }

  private turnTo(cursors: string[]): void {
    this.cursors = cursors;
    this.load();
    this.scrollIntoView();
  }

  private toggleFollowing(): void {
    this.paused = this.following;
    if (!this.paused) this.turnTo([]);
  }

  protected override willUpdate(): void {
    const filter = JSON.stringify(filterAt(this.place));
    if (filter === this.loadedFilter) return;
    if (!this.hasUpdated) this.packets.clear();
    this.loadedFilter = filter;
    this.cursors = [];
    this.load();
  }

  private renderEmpty(): TemplateResult {
    if (!Object.values(filterAt(this.place)).some(Boolean)) {
      return html`<fs-empty-state
        icon="packet"
        heading=${t('packets.none')}
        description=${t('packets.noneHint')}
      ></fs-empty-state>`;
    }
    return html`<fs-empty-state
      icon="search"
      heading=${t('packets.noMatch')}
      description=${t('packets.noMatchHint')}
    >
      <fs-button href=${hrefTo('/packets')}>${t('common.clearFilters')}</fs-button>
    </fs-empty-state>`;
  }

  private renderPackets(): TemplateResult {
    const { items, next, error } = this.packets.state;
    if (error) return html`<fs-load-error message=${error} @retry=${this.load}></fs-load-error>`;
    if (!items) return html`<fs-spinner></fs-spinner>`;
    return html`
      <fs-card flush
        >${items.length > 0 ? html`<fs-packet-table .packets=${items}></fs-packet-table>` : this.renderEmpty()}</fs-card
      >
      <fs-cursor-pager
        .value=${this.cursors}
        .next=${next}
        @change=${({ detail }: CustomEvent<string[]>) => this.turnTo(detail)}
      ></fs-cursor-pager>
    `;
  }

  override render(): TemplateResult {
    const seq = parseInt(this.place.param('packet'));
    return html`
      <div class="stack">
        <fs-page-header heading=${t('shell.packets')} description=${t('packets.description')}>
          <fs-button
            icon=${this.following ? 'pause' : 'play'}
            variant=${this.following ? 'secondary' : 'primary'}
            @click=${this.toggleFollowing}
            >${t(this.following ? 'packets.pause' : 'packets.resume')}</fs-button
          >
        </fs-page-header>
        <fs-packet-filters></fs-packet-filters>
        ${this.renderPackets()}
      </div>
      ${seq >= 0 && !this.place.param('device') ? html`<fs-packet-drawer .seq=${seq} @close=${() => replaceQuery({ packet: undefined })}></fs-packet-drawer>` : nothing}
    `;
  }
}
