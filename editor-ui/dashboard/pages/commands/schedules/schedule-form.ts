import { html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, queryAll, state } from 'lit/decorators.js';
import type { ScheduleSettings, ScheduleStep, Timing } from '../../../../../runtime/model/schedule.js';
import '../../../../components/duration-field.js';
import { baseStyles, emit } from '../../../../components/index.js';
import { DAY, HOUR, MINUTE, SECOND, t } from '../../../../i18n/index.js';
import './steps-field.js';
import './timing-field.js';

/** It fires `change`, and `submit` on Enter. */
@customElement('fs-schedule-form')
export class ScheduleForm extends LitElement {
  static override styles = baseStyles;

  @property({ attribute: false }) value!: ScheduleSettings;
  /** Apart from `graceS`, which is 0 for a moment while it is being typed. */
  @state() private catchingUp?: boolean;
  @state() private typedGraceS?: number;
  @queryAll('form, fs-steps-field') private readonly parts!: NodeListOf<HTMLFormElement>;

  reportValidity(): boolean {
    return [...this.parts].every((part) => part.reportValidity());
  }

  private change(part: Partial<ScheduleSettings>): void {
    this.value = { ...this.value, ...part };
    emit(this, 'change', this.value);
  }

  private setGrace(catchingUp: boolean, graceS?: number): void {
    this.catchingUp = catchingUp;
    this.typedGraceS = graceS;
    this.change({ graceS: (catchingUp && graceS) || 0 });
  }

  private onSubmit(event: Event): void {
    event.preventDefault();
    emit(this, 'submit');
  }

  protected override willUpdate(): void {
    if (this.hasUpdated) return;
    this.catchingUp = this.value.graceS > 0;
    this.typedGraceS = this.value.graceS || HOUR / SECOND;
  }

  private renderGrace(): TemplateResult {
    return html`<fs-duration
      required
      label=${t('schedules.grace')}
      hint=${t('schedules.graceHint')}
      .min=${MINUTE / SECOND}
      .max=${(7 * DAY) / SECOND}
      .value=${this.typedGraceS}
      @change=${({ detail }: CustomEvent<number | null>) => this.setGrace(true, detail ?? undefined)}
    ></fs-duration>`;
  }

  override render(): TemplateResult {
    const { name, cron, timeZone, steps } = this.value;
    return html`<form class="stack" @submit=${this.onSubmit}>
      <fs-input
        required
        label=${t('schedules.name')}
        maxlength="256"
        .value=${name}
        @change=${({ detail }: CustomEvent<string>) => this.change({ name: detail })}
      ></fs-input>
      <fs-timing-field
        .value=${{ cron, timeZone }}
        @change=${({ detail }: CustomEvent<Timing>) => this.change(detail)}
      ></fs-timing-field>
      <fs-steps-field
        .value=${steps}
        @change=${({ detail }: CustomEvent<ScheduleStep[]>) => this.change({ steps: detail })}
      ></fs-steps-field>
      <fs-switch
        label=${t('schedules.catchUp')}
        .checked=${Boolean(this.catchingUp)}
        @change=${({ detail }: CustomEvent<boolean>) => this.setGrace(detail, this.typedGraceS)}
      ></fs-switch>
      ${this.catchingUp ? this.renderGrace() : nothing}
    </form>`;
  }
}
