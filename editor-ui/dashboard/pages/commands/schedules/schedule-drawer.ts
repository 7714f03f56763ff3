import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, query, state } from 'lit/decorators.js';
import type { Schedule, ScheduleSettings } from '../../../../../runtime/model/schedule.js';
import { baseStyles, emit, formDrawerStyles } from '../../../../components/index.js';
import { t } from '../../../../i18n/index.js';
import { useSchedules } from '../../../store/schedules/index.js';
import { may, useSession } from '../../../store/session/index.js';
import { messageOf, succeeded } from '../../../store/wrappers.js';
import { timingPhrase } from './phrases.js';
import './run-list.js';
import './schedule-form.js';
import type { ScheduleForm } from './schedule-form.js';
import { blankStep } from './steps-field.js';
import { viewersZone } from './zones.js';

const TABS = ['settings', 'runs'] as const;
type Tab = (typeof TABS)[number];

function settingsOf(schedule?: Schedule): ScheduleSettings {
  if (!schedule)
    return {
      name: '',
      enabled: true,
      cron: '0 8 * * *',
      timeZone: viewersZone(),
      steps: [blankStep()],
      graceS: 0,
    };
  const { name, enabled, cron, timeZone, steps, graceS } = schedule;
  return { name, enabled, cron, timeZone, steps, graceS };
}

/** One schedule: its runs, and for operators its form. It fires `close`. */
@customElement('fs-schedule-drawer')
export class ScheduleDrawer extends LitElement {
  static override styles = [
    baseStyles,
    formDrawerStyles,
    css`
      [slot='header'] {
        gap: var(--space-3);
      }
    `,
  ];

  /** Absent for one that is not saved yet. */
  @property({ attribute: false }) schedule?: Schedule;

  /** Kept apart from `schedule`, so that a refresh never overwrites what is being typed. */
  @state() private draft!: ScheduleSettings;
  @state() private tab: Tab = 'settings';
  @state() private refusal?: string;
  @state() private asking?: 'delete' | 'discard';
  @state() private busy = false;
  @query('fs-schedule-form') private readonly form!: ScheduleForm;
  private edited = false;
  private readonly schedules = useSchedules(this);
  private readonly session = useSession(this);

  private onEdit({ detail }: CustomEvent<ScheduleSettings>): void {
    this.draft = detail;
    // A new step fills itself in, which is nothing to lose.
    this.edited = Boolean(this.schedule ?? (detail.name || detail.steps.length > 1));
    this.refusal = undefined;
  }

  private async save(): Promise<void> {
    this.tab = 'settings';
    await this.updateComplete;
    if (this.busy || !this.form.reportValidity()) return;
    this.busy = true;
    try {
      await this.schedules.save(this.draft, this.schedule?.id);
      emit(this, 'close');
    } catch (error) {
      this.refusal = messageOf(error);
    }
    this.busy = false;
  }

  private requestClose(): void {
    if (this.edited) this.asking = 'discard';
    else emit(this, 'close');
  }

  private async onConfirm(): Promise<void> {
    this.busy = true;
    if (this.asking === 'discard' || (await succeeded(this.schedules.remove(this.schedule!.id))))
      emit(this, 'close');
    this.busy = false;
    this.asking = undefined;
  }

  protected override willUpdate(): void {
    this.draft ??= settingsOf(this.schedule);
  }

  private renderForm(): TemplateResult {
    return html`<fs-schedule-form
        ?hidden=${this.tab !== 'settings'}
        .value=${this.draft}
        @change=${this.onEdit}
        @submit=${this.save}
      ></fs-schedule-form>
      <div slot="footer" class="stack">
        ${this.refusal ? html`<fs-notice>${this.refusal}</fs-notice>` : nothing}
        <div class="row">
          <fs-button
            icon="trash"
            label=${t('schedules.delete')}
            ?hidden=${!this.schedule}
            @click=${() => (this.asking = 'delete')}
          ></fs-button>
          <span class="grow"></span>
          <fs-button @click=${() => emit(this, 'close')}>${t('common.cancel')}</fs-button>
          <fs-button variant="primary" ?busy=${this.busy} @click=${this.save}>${t('common.save')}</fs-button>
        </div>
      </div>`;
  }

  private renderRuns(): TemplateResult {
    const { log } = this.schedules.state;
    if (!log || log.id !== this.schedule?.id) return html`<fs-spinner></fs-spinner>`;
    return html`<fs-run-list .runs=${log.runs}></fs-run-list>`;
  }

  private renderQuestion(asking: 'delete' | 'discard'): TemplateResult {
    return html`<fs-confirm
      heading=${t(`schedules.${asking}Title`)}
      action=${t(`schedules.${asking}`)}
      ?busy=${this.busy}
      @confirm=${this.onConfirm}
      @close=${() => (this.asking = undefined)}
      >${t(`schedules.${asking}Warning`, { name: this.schedule?.name ?? '' })}</fs-confirm
    >`;
  }

  override render(): TemplateResult {
    const { schedule } = this;
    const editable = may(this.session.state, 'operator');
    const owner = schedule ? ` · ${t('schedules.owner', { user: schedule.owner })}` : '';
    return html`
      <fs-drawer heading=${schedule?.name ?? t('schedules.new')} @close=${this.requestClose}>
        <div slot="header" class="stack">
          <p class="muted wrap">${timingPhrase(this.draft)}${owner}</p>
          <fs-segmented
            label=${t('schedules.view')}
            ?hidden=${!schedule || !editable}
            .value=${this.tab}
            .options=${TABS.map((value) => ({ value, label: t(`schedules.tab.${value}`) }))}
            @change=${({ detail }: CustomEvent<Tab>) => (this.tab = detail)}
          ></fs-segmented>
        </div>
        ${editable ? this.renderForm() : nothing}
        ${editable && this.tab === 'settings' ? nothing : this.renderRuns()}
      </fs-drawer>
      ${this.asking ? this.renderQuestion(this.asking) : nothing}
    `;
  }
}
