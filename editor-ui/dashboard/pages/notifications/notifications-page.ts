import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import { baseStyles, type Option, runEvery } from '../../../components/index.js';
import { SECOND, t } from '../../../i18n/index.js';
import { hrefTo, replaceQuery, usePlace } from '../../router.js';
import { useLive } from '../../store/live/index.js';
import {
  type DeliveryFilter,
  type Notifications,
  useNotifications,
} from '../../store/notifications/index.js';
import { may, useSession } from '../../store/session/index.js';
import { useStatus } from '../../store/status/index.js';
import { DELIVERY_STATES } from './delivery-table.js';
import './notifier-card.js';

const REFRESH_MS = 3 * SECOND;

@customElement('fs-notifications-page')
export class NotificationsPage extends LitElement {
  static override styles = [
    baseStyles,
    css`
      .notifiers {
        display: grid;
        grid-template-columns: repeat(auto-fill, minmax(min(340px, 100%), 1fr));
        gap: var(--space-4);
      }
      .log {
        margin-top: var(--space-2);
        scroll-margin-top: var(--space-page);
      }
      h2 {
        flex: 1 0 auto;
      }
      fs-empty-state a {
        font-weight: 500;
      }
    `,
  ];

  private readonly place = usePlace(this);
  private readonly notifications = useNotifications(this);
  private readonly live = useLive(this);
  private readonly session = useSession(this);
  private readonly status = useStatus(this);
  @state() private cursors: string[] = [];
  private loadedFilter?: string;

  constructor() {
    super();
    runEvery(this, REFRESH_MS, () => {
      if (this.live.state.connection === 'connected' && !this.notifications.state.loading) this.load();
    });
  }

  private get filter(): DeliveryFilter {
    return {
      notifier: this.place.param('notifier') || undefined,
      state: DELIVERY_STATES.find((state) => state === this.place.param('state')),
    };
  }

  private load(): void {
    void this.notifications.load(this.filter, this.cursors.at(-1));
  }

  private turnTo(cursors: string[]): void {
    this.cursors = cursors;
    this.load();
    this.renderRoot.querySelector('.log')!.scrollIntoView();
  }

  protected override willUpdate(): void {
    const filter = JSON.stringify(this.filter);
    if (filter === this.loadedFilter) return;
    if (!this.hasUpdated) this.notifications.clear();
    this.loadedFilter = filter;
    this.cursors = [];
    this.load();
  }

  private renderSetup(): TemplateResult {
    const editor = this.status.state.site?.editorPath;
    return html`<fs-card flush>
      <fs-empty-state
        icon="send"
        heading=${t('notifications.none')}
        description=${t('notifications.noneHint')}
      >
        ${
          editor !== undefined && may(this.session.state, 'admin')
            ? html`<a class="row" href=${editor} target="_blank"
                >${t('notifications.openEditor')}<fs-icon name="external"></fs-icon
              ></a>`
            : html`<p class="muted">${t('notifications.askAdmin')}</p>`
        }
      </fs-empty-state>
    </fs-card>`;
  }

  private renderFilter(name: keyof DeliveryFilter, options: Option[]): TemplateResult {
    return html`<fs-select
      compact
      label=${t(`notifications.${name}`)}
      .options=${[{ value: '', label: t(`notifications.any.${name}`) }, ...options]}
      .value=${this.filter[name] ?? ''}
      @change=${({ detail }: CustomEvent<string>) => replaceQuery({ [name]: detail })}
    ></fs-select>`;
  }

  private renderEmptyLog(filtered: boolean): TemplateResult {
    return filtered
      ? html`<fs-empty-state icon="search" heading=${t('notifications.noMatch')}>
          <fs-button href=${hrefTo('/notifications')}>${t('common.clearFilters')}</fs-button>
        </fs-empty-state>`
      : html`<fs-empty-state
          icon="send"
          heading=${t('notifications.emptyLog')}
          description=${t('notifications.emptyLogHint')}
        ></fs-empty-state>`;
  }

  private renderLog({ notifiers, deliveries, next }: Notifications, filtered: boolean): TemplateResult {
    const names = notifiers.map(({ id, name }) => ({ value: id, label: name }));
    const states = DELIVERY_STATES.map((value) => ({ value, label: t(`notifications.delivery.${value}`) }));
    return html`
      <div class="log toolbar">
        <h2>${t('notifications.log')}</h2>
        <fs-filter-bar
          >${this.renderFilter('notifier', names)}${this.renderFilter('state', states)}</fs-filter-bar
        >
      </div>
      <fs-card flush>
        ${deliveries.length > 0 ? html`<fs-delivery-table .deliveries=${deliveries} .notifiers=${notifiers}></fs-delivery-table>` : this.renderEmptyLog(filtered)}
      </fs-card>
      <fs-cursor-pager
        .value=${this.cursors}
        .next=${next}
        @change=${({ detail }: CustomEvent<string[]>) => this.turnTo(detail)}
      ></fs-cursor-pager>
    `;
  }

  private renderContent(latest: Notifications): TemplateResult {
    const setUp = latest.notifiers.some(({ state }) => state !== 'unset');
    const filtered = Object.values(this.filter).some(Boolean);
    const cards = repeat(
      latest.notifiers,
      ({ id }) => id,
      (notifier) => html`<fs-notifier-card .notifier=${notifier} @tested=${this.load}></fs-notifier-card>`,
    );
    return html`
      ${setUp ? html`<div class="notifiers">${cards}</div>` : this.renderSetup()}
      ${setUp || filtered || latest.deliveries.length > 0 ? this.renderLog(latest, filtered) : nothing}
    `;
  }

  override render(): TemplateResult {
    const { latest, error } = this.notifications.state;
    return html`<div class="stack">
      <fs-page-header
        heading=${t('notifications.title')}
        description=${t('notifications.description')}
      ></fs-page-header>
      ${error ? html`<fs-load-error message=${error} @retry=${this.load}></fs-load-error>` : nothing}
      ${latest ? this.renderContent(latest) : html`<fs-spinner ?hidden=${Boolean(error)}></fs-spinner>`}
    </div>`;
  }
}
