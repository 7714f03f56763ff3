import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import type { Schedule } from '../../../../../runtime/model/schedule.js';
import { baseStyles, runEvery } from '../../../../components/index.js';
import { SECOND, t } from '../../../../i18n/index.js';
import { replaceQuery, usePlace } from '../../../router.js';
import { useSchedules } from '../../../store/schedules/index.js';
import { may, useSession } from '../../../store/session/index.js';
import './schedule-drawer.js';
import './schedule-list.js';

const POLL_MS = 2 * SECOND;

@customElement('fs-schedules-panel')
export class SchedulesPanel extends LitElement {
  static override styles = [
    baseStyles,
    css`
      p.grow {
        flex-basis: 240px;
      }
    `,
  ];

  private readonly place = usePlace(this);
  private readonly schedules = useSchedules(this);
  private readonly session = useSession(this);
  @state() private creating = false;
  private loadedId?: string;

  constructor() {
    super();
    runEvery(this, POLL_MS, () => this.schedules.state.loading || this.load());
  }

  private load(): void {
    this.loadedId = this.place.param('schedule');
    void this.schedules.load(this.loadedId);
  }

  private close(): void {
    this.creating = false;
    replaceQuery({ schedule: undefined });
  }

  protected override willUpdate(): void {
    if (!this.hasUpdated || this.loadedId !== this.place.param('schedule')) this.load();
  }

  private renderList(items: Schedule[]): TemplateResult {
    return html`<fs-card flush>
      ${
        items.length > 0
          ? html`<fs-schedule-list .items=${items}></fs-schedule-list>`
          : html`<fs-empty-state
              icon="clock"
              heading=${t('schedules.none')}
              description=${t('schedules.noneHint')}
            ></fs-empty-state>`
      }
    </fs-card>`;
  }

  private renderDrawer(): unknown {
    const schedule = this.schedules.state.items?.find(({ id }) => id === this.place.param('schedule'));
    if (!schedule && !this.creating) return nothing;
    return keyed(
      schedule?.id,
      html`<fs-schedule-drawer .schedule=${schedule} @close=${this.close}></fs-schedule-drawer>`,
    );
  }

  override render(): TemplateResult {
    const { items, error } = this.schedules.state;
    return html`<div class="stack">
        <div class="toolbar">
          <p class="grow muted">${t('schedules.description')}</p>
          <fs-button
            variant="primary"
            icon="plus"
            ?hidden=${!may(this.session.state, 'operator')}
            @click=${() => (this.creating = true)}
            >${t('schedules.new')}</fs-button
          >
        </div>
        ${error ? html`<fs-load-error message=${error} @retry=${this.load}></fs-load-error>` : nothing}
        ${items ? this.renderList(items) : html`<fs-spinner ?hidden=${Boolean(error)}></fs-spinner>`}
      </div>
      ${this.renderDrawer()}`;
  }
}
