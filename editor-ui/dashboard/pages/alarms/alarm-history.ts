import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { baseStyles, runEvery } from '../../../components/index.js';
import { SECOND, t } from '../../../i18n/index.js';
import '../../alarms/alarm-list.js';
import { hrefTo, usePlace } from '../../router.js';
import { type AlarmsState, findAlarm, useAlarmHistory, useAlarms } from '../../store/alarms/index.js';
import { filterAt } from './alarm-filters.js';

/** Every stored alarm, newest first, a page at a time. */
@customElement('fs-alarm-history')
export class AlarmHistory extends LitElement {
  static override styles = [
    baseStyles,
    css`
      :host {
        scroll-margin-top: var(--space-page);
      }
    `,
  ];

  @state() private cursors: string[] = [];
  private readonly place = usePlace(this);
  private readonly history = useAlarmHistory(this);
  private readonly alarms = useAlarms(this);
  private loadedFilter?: string;
  private loadedFor?: AlarmsState;

  constructor() {
    super();
    // By the clock and not at each change, so that a storm of alarms is not also one of requests.
    runEvery(this, SECOND, () => {
      if (this.alarms.state !== this.loadedFor && !this.history.state.loading) this.load();
    });
  }

  private load(): void {
    this.loadedFor = this.alarms.state;
    void this.history.load(filterAt(this.place), this.cursors.at(-1));
  }

  private turnTo(cursors: string[]): void {
    this.cursors = cursors;
    this.load();
    this.scrollIntoView();
  }

  protected override willUpdate(): void {
    const filter = JSON.stringify(filterAt(this.place));
    if (filter === this.loadedFilter) return;
    if (!this.hasUpdated) this.history.clear();
    this.loadedFilter = filter;
    this.cursors = [];
    this.load();
  }

  private renderEmpty(): TemplateResult {
    if (!Object.values(filterAt(this.place)).some(Boolean)) {
      return html`<fs-empty-state
        icon="bell"
        heading=${t('alarms.noHistory')}
        description=${t('alarms.noneHint')}
      ></fs-empty-state>`;
    }
    return html`<fs-empty-state
      icon="search"
      heading=${t('alarms.noMatch')}
      description=${t('alarms.noMatchHint')}
    >
      <fs-button href=${hrefTo('/alarms', { view: 'history' })}>${t('common.clearFilters')}</fs-button>
    </fs-empty-state>`;
  }

  private renderPage(): TemplateResult {
    const { items, next, error } = this.history.state;
    if (error) return html`<fs-load-error message=${error} @retry=${this.load}></fs-load-error>`;
    if (!items) return html`<fs-spinner></fs-spinner>`;
    const alarms = items.map((alarm) => findAlarm(this.alarms.state, alarm.id) ?? alarm);
    return html`
      <fs-card flush
        >${alarms.length > 0 ? html`<fs-alarm-list .alarms=${alarms}></fs-alarm-list>` : this.renderEmpty()}</fs-card
      >
      <fs-cursor-pager
        .value=${this.cursors}
        .next=${next}
        @change=${({ detail }: CustomEvent<string[]>) => this.turnTo(detail)}
      ></fs-cursor-pager>
    `;
  }

  override render(): TemplateResult {
    return html`<div class="stack"><fs-alarm-filters></fs-alarm-filters>${this.renderPage()}</div>`;
  }
}
