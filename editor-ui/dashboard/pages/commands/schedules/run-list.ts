import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import type { ScheduleRun, StepRecord } from '../../../../../runtime/model/schedule.js';
import { baseStyles } from '../../../../components/index.js';
import { formatDateTime, t } from '../../../../i18n/index.js';
import { useCommands } from '../../../store/commands/index.js';
import { useDevices } from '../../../store/devices/index.js';
import { outcomeBadge, timeOfRun } from './outcome.js';
import { stepPhrase } from './phrases.js';

@customElement('fs-run-list')
export class RunList extends LitElement {
  static override styles = [
    baseStyles,
    css`
      .run {
        gap: var(--space-1);
        padding: var(--space-3) 0;
      }
      .run:first-child {
        padding-top: 0;
      }
      .run + .run {
        border-top: 1px solid var(--color-border-base);
      }
      ol {
        padding-inline-start: var(--space-5);
        list-style: decimal;
      }
      li.step {
        overflow-wrap: anywhere;
      }
    `,
  ];

  @property({ attribute: false }) runs: ScheduleRun[] = [];
  private readonly commands = useCommands(this);
  private readonly devices = useDevices(this);

  private renderStep(step: StepRecord, run: ScheduleRun): TemplateResult {
    const status = step.status ?? (run.outcome === 'running' ? 'queued' : 'unknown');
    const phrase = stepPhrase(step, this.commands.state, this.devices.state);
    return html`<li class="step">
      <bdi>${phrase}</bdi>
      <span class="muted">· ${t(`schedules.status.${status}`)}${step.detail ? `: ${step.detail}` : ''}</span>
    </li>`;
  }

  private renderRun(run: ScheduleRun): TemplateResult {
    const { trigger, user = '', steps, detail } = run;
    const origin = { time: '', 'catch-up': t('schedules.madeUp'), user: t('schedules.byUser', { user }) }[
      trigger
    ];
    const explained = steps.some(({ status }) => status === 'failed' || status === 'timeout');
    return html`<li class="run stack">
      <div class="row">
        <p class="grow wrap">
          <strong class="numeric">${formatDateTime(timeOfRun(run))}</strong>
          <span class="muted">${origin}</span>
        </p>
        ${outcomeBadge(run)}
      </div>
      <ol ?hidden=${steps.length === 0}>
        ${steps.map((step) => this.renderStep(step, run))}
      </ol>
      ${detail && !explained ? html`<p class="muted wrap">${detail}</p>` : nothing}
    </li>`;
  }

  override render(): TemplateResult {
    if (this.runs.length === 0)
      return html`<fs-empty-state icon="clock" heading=${t('schedules.neverRun')}></fs-empty-state>`;
    return html`<ul>
      ${this.runs.map((run) => this.renderRun(run))}
    </ul>`;
  }
}
