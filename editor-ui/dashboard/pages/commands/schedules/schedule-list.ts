import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { repeat } from 'lit/directives/repeat.js';
import type { Schedule } from '../../../../../runtime/model/schedule.js';
import { baseStyles, dataStyles, listStyles } from '../../../../components/index.js';
import { formatDate, formatTime, t } from '../../../../i18n/index.js';
import { hrefWith } from '../../../router.js';
import { findType, useCommands } from '../../../store/commands/index.js';
import { useDevices } from '../../../store/devices/index.js';
import { useSchedules } from '../../../store/schedules/index.js';
import { may, useSession } from '../../../store/session/index.js';
import { succeeded } from '../../../store/wrappers.js';
import { outcomeBadge, timeOfRun } from './outcome.js';
import { stepPhrase, timingPhrase } from './phrases.js';

const STEPS_NAMED = 3;

@customElement('fs-schedule-list')
export class ScheduleList extends LitElement {
  static override styles = [
    baseStyles,
    dataStyles,
    listStyles,
    css`
      li.toolbar {
        gap: var(--space-2) var(--space-4);
      }
      li:first-child {
        border-top: 0;
      }
      li > .grow {
        flex-basis: 280px;
      }
      .times {
        gap: var(--space-1) var(--space-4);
        margin-top: var(--space-1);
      }
      /* Above the link that covers the row. */
      .controls {
        position: relative;
        gap: var(--space-4);
      }
      fs-switch {
        min-width: 64px;
      }
    `,
  ];

  @property({ attribute: false }) items: Schedule[] = [];
  @state() private confirming?: Schedule;
  private readonly schedules = useSchedules(this);
  private readonly commands = useCommands(this);
  private readonly devices = useDevices(this);
  private readonly session = useSession(this);

  private sentenceOf(schedule: Schedule): string {
    const { steps } = schedule;
    const phrases = steps
      .slice(0, STEPS_NAMED)
      .map(({ request }) => stepPhrase(request, this.commands.state, this.devices.state));
    if (steps.length > STEPS_NAMED)
      phrases.push(t('schedules.moreSteps', { count: steps.length - STEPS_NAMED }));
    return `${timingPhrase(schedule)}: ${phrases.join(t('schedules.then'))}`;
  }

  private onRun(schedule: Schedule): void {
    const destructive = schedule.steps.some(
      ({ request }) => findType(this.commands.state, request)?.destructive,
    );
    if (destructive) this.confirming = schedule;
    else this.run(schedule);
  }

  private run({ id }: Schedule): void {
    this.confirming = undefined;
    void succeeded(this.schedules.runNow(id));
  }

  private renderControls(schedule: Schedule): TemplateResult {
    const { id, name, enabled, lastRun } = schedule;
    if (!may(this.session.state, 'operator'))
      return html`<fs-badge ?hidden=${enabled}>${t('schedules.off')}</fs-badge>`;
    return html`<div class="controls row" role="group" aria-label=${name}>
      <fs-button icon="play" ?disabled=${lastRun?.outcome === 'running'} @click=${() => this.onRun(schedule)}
        >${t('schedules.runNow')}</fs-button
      >
      <fs-switch
        label=${t(enabled ? 'schedules.on' : 'schedules.off')}
        .checked=${live(enabled)}
        @change=${({ detail }: CustomEvent<boolean>) => succeeded(this.schedules.setEnabled(id, detail))}
      ></fs-switch>
    </div>`;
  }

  private renderTimes({ nextRunAt, lastRun }: Schedule): TemplateResult {
    const next =
      nextRunAt && t('schedules.next', { date: formatDate(nextRunAt), time: formatTime(nextRunAt) });
    return html`<div class="times toolbar muted small">
      ${next ? html`<span>${next}</span>` : nothing}
      ${
        lastRun
          ? html`<span class="row">
              <span>${t('schedules.last')} <fs-age .time=${timeOfRun(lastRun)}></fs-age></span
              >${outcomeBadge(lastRun)}
            </span>`
          : html`<span>${t('schedules.neverRun')}</span>`
      }
    </div>`;
  }

  private renderSchedule(schedule: Schedule): TemplateResult {
    const { id, name, enabled, lastRun } = schedule;
    return html`<li class="toolbar">
      <div class="grow ${enabled ? '' : 'muted'}">
        <h3 class="truncate"><a class="cover" href=${hrefWith({ schedule: id })}>${name}</a></h3>
        <p class="wrap">${this.sentenceOf(schedule)}</p>
        ${this.renderTimes(schedule)}
        ${lastRun?.detail ? html`<p class="muted small wrap">${lastRun.detail}</p>` : nothing}
      </div>
      ${this.renderControls(schedule)}
    </li>`;
  }

  private renderQuestion(schedule: Schedule): TemplateResult {
    return html`<fs-confirm
      heading=${t('schedules.runTitle')}
      action=${t('schedules.runNow')}
      @confirm=${() => this.run(schedule)}
      @close=${() => (this.confirming = undefined)}
      >${t('schedules.runWarning', { name: schedule.name })}</fs-confirm
    >`;
  }

  override render(): TemplateResult {
    return html`<ul>
        ${repeat(
          this.items,
          ({ id }) => id,
          (schedule) => this.renderSchedule(schedule),
        )}
      </ul>
      ${this.confirming ? this.renderQuestion(this.confirming) : nothing}`;
  }
}
