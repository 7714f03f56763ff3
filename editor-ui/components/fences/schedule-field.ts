import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import type { WeeklySchedule } from '../../../runtime/model/geofence.js';
import { t } from '../../i18n/index.js';
import { fieldStyles } from '../field-styles.js';
import { baseStyles, emit } from '../index.js';
import { toggles, toggleStyles } from './toggles.js';

type Period = WeeklySchedule['windows'][number];

const DAYS = ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'] as const;
const MAX_WINDOWS = 28;
const WORKING_HOURS: Period = { days: DAYS.slice(0, 5), from: '08:00', to: '18:00' };

/** Browsers still give the old spelling. */
const respelt = (zone: string): string => (zone === 'Europe/Kiev' ? 'Europe/Kyiv' : zone);

/** Weekly hours in a time zone. No `value` means always. It fires `change`. */
@customElement('fs-schedule-field')
export class ScheduleField extends LitElement {
  static override styles = [
    baseStyles,
    fieldStyles,
    toggleStyles,
    css`
      .stack {
        gap: var(--space-2);
      }
      .toggles label {
        flex-basis: 0;
        margin: 0;
        font-size: var(--text-small);
      }
      .window {
        padding-top: var(--space-2);
      }
    `,
  ];

  @property({ attribute: false }) value?: WeeklySchedule;

  private setWindows(windows: Period[]): void {
    const timeZone = this.value?.timeZone ?? respelt(Intl.DateTimeFormat().resolvedOptions().timeZone);
    this.set(windows.length > 0 ? { timeZone, windows } : undefined);
  }

  private set(value: WeeklySchedule | undefined): void {
    this.value = value;
    emit(this, 'change', value ?? null);
  }

  private renderWindow(period: Period, index: number, windows: Period[]): TemplateResult {
    const change = (part: Partial<Period>): void =>
      this.setWindows(windows.with(index, { ...period, ...part }));
    const days = DAYS.map((value) => ({ value, label: t(`fences.day.${value}`) }));
    // A time field has no 24:00. As an end, 00:00 means the same.
    const time = (end: 'from' | 'to'): TemplateResult =>
      html`<input
        class="control"
        type="time"
        aria-label=${t(`fences.${end}`)}
        .value=${period[end].replace('24:00', '00:00')}
        @change=${(event: Event) => change({ [end]: (event.target as HTMLInputElement).value })}
      />`;
    return html`<div class="window stack">
      ${toggles(t('fences.days'), days, period.days, (chosen) => change({ days: chosen }))}
      <div class="row">
        ${time('from')} – ${time('to')}
        <fs-button
          variant="ghost"
          icon="trash"
          label=${t('fences.removeWindow')}
          @click=${() => this.setWindows(windows.toSpliced(index, 1))}
        ></fs-button>
      </div>
      ${period.to && period.to <= period.from ? html`<p class="muted small">${t('fences.nextDay')}</p>` : nothing}
    </div>`;
  }

  override render(): TemplateResult {
    const { timeZone = '', windows = [] } = this.value ?? {};
    const zones = new Set([timeZone, 'UTC', ...Intl.supportedValuesOf('timeZone').map(respelt)]);
    return html`<div class="stack">
      ${
        this.value
          ? html`<fs-select
              label=${t('fences.timeZone')}
              .value=${timeZone}
              .options=${[...zones].sort().map((value) => ({ value, label: value.replaceAll('_', ' ') }))}
              @change=${({ detail }: CustomEvent<string>) => this.set({ timeZone: detail, windows })}
            ></fs-select>`
          : html`<p class="muted small">${t('fences.always')}</p>`
      }
      ${windows.map((period, index) => this.renderWindow(period, index, windows))}
      <fs-button
        icon="plus"
        ?disabled=${windows.length >= MAX_WINDOWS}
        @click=${() => this.setWindows([...windows, WORKING_HOURS])}
        >${t('fences.addWindow')}</fs-button
      >
    </div>`;
  }
}
