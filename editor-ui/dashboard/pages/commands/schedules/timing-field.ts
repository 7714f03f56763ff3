import { css, html, LitElement, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import type { Timing } from '../../../../../runtime/model/schedule.js';
import { toggles, toggleStyles } from '../../../../components/fences/toggles.js';
import { fieldStyles } from '../../../../components/field-styles.js';
import { baseStyles, emit, type Option } from '../../../../components/index.js';
import { currentLocale, formatNumber, t } from '../../../../i18n/index.js';
import { useSchedules } from '../../../store/schedules/index.js';
import { messageOf } from '../../../store/wrappers.js';
import {
  cronOf,
  DAYS,
  type Kind,
  KINDS,
  PERIODS,
  type Preset,
  presetOf,
  timeOf,
  twoDigits,
} from './presets.js';
import { zoneLabel, zonesWith } from './zones.js';

const MINUTES = Array.from({ length: 60 }, (_unused, minute) => minute);
const TYPING_PAUSE_MS = 250;

const optionsOf = (values: number[], label: (value: number) => string): Option[] =>
  values.map((value) => ({ value: String(value), label: label(value) }));

/** When a schedule runs, with its next times. It fires `change`. */
@customElement('fs-timing-field')
export class TimingField extends LitElement {
  static override styles = [
    baseStyles,
    fieldStyles,
    toggleStyles,
    css`
      .stack {
        gap: var(--space-3);
      }
      .pair {
        display: grid;
        grid-template-columns: repeat(auto-fit, minmax(min(200px, 100%), 1fr));
        gap: var(--space-3);
      }
      .toggles label {
        flex-basis: 0;
        margin: 0;
        font-size: var(--text-small);
      }
      .preview {
        padding: var(--space-2) var(--space-3);
        border-radius: var(--radius-control);
        background: var(--color-bg-muted);
      }
      .preview ul {
        gap: 0 var(--space-4);
      }
    `,
  ];

  @property({ attribute: false }) value!: Timing;
  @state() private preset!: Preset;
  @state() private preview?: { timeZone: string; times: number[] } | { problem: string };
  private readonly schedules = useSchedules(this);
  private previewed?: Timing;
  private timer?: number;

  private change(part: Partial<Preset>, timeZone = this.value.timeZone): void {
    this.preset = { ...this.preset, cron: this.value.cron, ...part };
    this.value = { cron: cronOf(this.preset), timeZone };
    emit(this, 'change', this.value);
  }

  private onTime({ target }: Event): void {
    const [hour, minute] = (target as HTMLInputElement).value.split(':').map(Number);
    if (minute !== undefined) this.change({ hour, minute });
  }

  private async loadPreview(timing: Timing): Promise<void> {
    const preview = await this.schedules.nextTimes(timing).then(
      (times) => ({ timeZone: timing.timeZone, times }),
      (error: unknown) => ({ problem: messageOf(error) }),
    );
    if (timing === this.previewed) this.preview = preview;
  }

  protected override willUpdate(changed: PropertyValues): void {
    const { cron, timeZone } = this.value;
    this.preset ??= presetOf(cron);
    if (!changed.has('value') || (cron === this.previewed?.cron && timeZone === this.previewed.timeZone))
      return;
    const timing = (this.previewed = { cron, timeZone });
    clearTimeout(this.timer);
    this.timer = window.setTimeout(
      () => void this.loadPreview(timing),
      this.hasUpdated ? TYPING_PAUSE_MS : 0,
    );
  }

  private renderDetail(): TemplateResult {
    const { kind, period, minute, cron } = this.preset;
    if (kind === 'cron')
      return html`<fs-input
        label=${t('schedules.cron')}
        maxlength="200"
        .value=${cron}
        @change=${({ detail }: CustomEvent<string>) => this.change({ cron: detail })}
      ></fs-input>`;
    if (kind === 'minutes')
      return html`<fs-select
        label=${t('schedules.period')}
        .value=${String(period)}
        .options=${optionsOf(PERIODS, formatNumber)}
        @change=${({ detail }: CustomEvent<string>) => this.change({ period: Number(detail) })}
      ></fs-select>`;
    if (kind === 'hourly')
      return html`<fs-select
        label=${t('schedules.minute')}
        .value=${String(minute)}
        .options=${optionsOf(MINUTES, (value) => `:${twoDigits(value)}`)}
        @change=${({ detail }: CustomEvent<string>) => this.change({ minute: Number(detail) })}
      ></fs-select>`;
    return html`<div>
      <label for="time">${t('schedules.time')}</label>
      <input id="time" class="control" type="time" .value=${timeOf(this.preset)} @change=${this.onTime} />
    </div>`;
  }

  private renderDays(): TemplateResult {
    const options = DAYS.map((value) => ({ value, label: t(`fences.day.${value}`) }));
    // The last day stays chosen, since a week without one has no expression.
    return toggles(t('fences.days'), options, this.preset.days, (days) =>
      this.change(days.length > 0 ? { days } : {}),
    );
  }

  private renderPreview(): unknown {
    if (!this.preview) return nothing;
    if ('problem' in this.preview) return html`<fs-notice tone="warn">${this.preview.problem}</fs-notice>`;
    const { timeZone, times } = this.preview;
    const format = new Intl.DateTimeFormat(currentLocale(), {
      ...{ timeZone, weekday: 'short', day: 'numeric', month: 'short' },
      ...{ hour: '2-digit', minute: '2-digit', hourCycle: 'h23' },
    } as const);
    return html`<div class="preview small" role="status">
      <p class="muted">${t('schedules.nextRuns', { zone: zoneLabel(timeZone) })}</p>
      <ul class="toolbar numeric">
        ${times.map((time) => html`<li>${format.format(time)}</li>`)}
      </ul>
    </div>`;
  }

  override render(): TemplateResult {
    const { kind } = this.preset;
    const { timeZone } = this.value;
    return html`<div class="stack">
      <div class="pair">
        <fs-select
          label=${t('schedules.repeat')}
          .value=${kind}
          .options=${KINDS.map((value) => ({ value, label: t(`schedules.kind.${value}`) }))}
          @change=${({ detail }: CustomEvent<Kind>) => this.change({ kind: detail })}
        ></fs-select>
        ${this.renderDetail()}
        <fs-select
          label=${t('fences.timeZone')}
          .value=${timeZone}
          .options=${zonesWith(timeZone).map((value) => ({ value, label: zoneLabel(value) }))}
          @change=${({ detail }: CustomEvent<string>) => this.change({}, detail)}
        ></fs-select>
      </div>
      ${kind === 'weekly' ? this.renderDays() : nothing}
      ${kind === 'cron' ? html`<p class="muted small">${t('schedules.cronHint')}</p>` : nothing}
      ${this.renderPreview()}
    </div>`;
  }
}
