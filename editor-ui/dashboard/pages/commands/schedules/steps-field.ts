import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, queryAll } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import type { CommandRequest } from '../../../../../runtime/model/command.js';
import type { ScheduleStep } from '../../../../../runtime/model/schedule.js';
import '../../../../components/duration-field.js';
import { baseStyles, emit } from '../../../../components/index.js';
import { DAY, SECOND, t } from '../../../../i18n/index.js';
import '../../../commands/command-editor.js';

const MAX_STEPS = 20;

export const blankStep = (): ScheduleStep => ({ request: { entity: '', name: '' } });

/** The commands of a schedule, in order. It fires `change`. */
@customElement('fs-steps-field')
export class StepsField extends LitElement {
  static override styles = [
    baseStyles,
    css`
      .stack {
        gap: var(--space-3);
      }
      li {
        padding: var(--space-2) var(--space-3) var(--space-3);
        border: 1px solid var(--color-border-base);
        border-radius: var(--radius-control);
      }
      li > .row {
        gap: 0;
        min-height: var(--control-height);
      }
      .up {
        rotate: 180deg;
      }
      .after {
        display: grid;
        grid-template-columns: repeat(auto-fit, minmax(220px, 1fr));
        align-items: end;
        gap: var(--space-2) var(--space-4);
        padding-top: var(--space-3);
        border-top: 1px solid var(--color-border-base);
      }
      .add {
        justify-self: start;
      }
    `,
  ];

  @property({ attribute: false }) value: ScheduleStep[] = [];
  @queryAll('fs-command-editor, form') private readonly parts!: NodeListOf<HTMLFormElement>;
  /** Follows a step through edits and moves, so that its editor keeps what is half typed. */
  private readonly keys = new WeakMap<ScheduleStep, symbol>();

  reportValidity(): boolean {
    return [...this.parts].every((part) => part.reportValidity());
  }

  private keyOf(step: ScheduleStep): symbol {
    if (!this.keys.has(step)) this.keys.set(step, Symbol());
    return this.keys.get(step)!;
  }

  private set(steps: ScheduleStep[]): void {
    this.value = steps;
    emit(this, 'change', steps);
  }

  private edit(index: number, part: Partial<ScheduleStep>): void {
    const step = { ...this.value[index]!, ...part };
    this.keys.set(step, this.keyOf(this.value[index]!));
    this.set(this.value.with(index, step));
  }

  private move(from: number, to: number): void {
    this.set(this.value.toSpliced(from, 1).toSpliced(to, 0, this.value[from]!));
  }

  private renderTools(index: number): TemplateResult {
    const number = index + 1;
    return html`<fs-button
        class="up"
        variant="ghost"
        icon="chevron-down"
        label=${t('schedules.moveUp', { number })}
        ?disabled=${index === 0}
        @click=${() => this.move(index, index - 1)}
      ></fs-button>
      <fs-button
        variant="ghost"
        icon="chevron-down"
        label=${t('schedules.moveDown', { number })}
        ?disabled=${number === this.value.length}
        @click=${() => this.move(index, index + 1)}
      ></fs-button>
      <fs-button
        variant="ghost"
        icon="trash"
        label=${t('schedules.removeStep', { number })}
        @click=${() => this.set(this.value.toSpliced(index, 1))}
      ></fs-button>`;
  }

  private renderAfter({ pauseS, continueOnFailure = false }: ScheduleStep, index: number): TemplateResult {
    return html`<form class="after" @submit=${(event: Event) => event.preventDefault()}>
      <fs-duration
        label=${t('schedules.pause')}
        .max=${DAY / SECOND}
        .value=${pauseS}
        @change=${({ detail }: CustomEvent<number | null>) => this.edit(index, { pauseS: detail ?? undefined })}
      ></fs-duration>
      <fs-switch
        label=${t('schedules.continueOnFailure')}
        .checked=${continueOnFailure}
        @change=${({ detail }: CustomEvent<boolean>) => this.edit(index, { continueOnFailure: detail })}
      ></fs-switch>
    </form>`;
  }

  private renderStep(step: ScheduleStep, index: number): TemplateResult {
    const { length } = this.value;
    return html`<li class="stack">
      <div class="row">
        <h3 class="grow">${t('schedules.step', { number: index + 1 })}</h3>
        ${length > 1 ? this.renderTools(index) : nothing}
      </div>
      <fs-command-editor
        .value=${step.request}
        @change=${({ detail }: CustomEvent<CommandRequest>) => this.edit(index, { request: detail })}
      ></fs-command-editor>
      ${index < length - 1 ? this.renderAfter(step, index) : nothing}
    </li>`;
  }

  override render(): TemplateResult {
    return html`<div class="stack">
      <ol class="stack">
        ${repeat(
          this.value,
          (step) => this.keyOf(step),
          (step, index) => this.renderStep(step, index),
        )}
      </ol>
      <fs-button
        class="add"
        icon="plus"
        ?disabled=${this.value.length >= MAX_STEPS}
        @click=${() => this.set([...this.value, blankStep()])}
        >${t('schedules.addStep')}</fs-button
      >
    </div>`;
  }
}
