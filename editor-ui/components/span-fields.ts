import { css, html, LitElement, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { t } from '../i18n/index.js';
import type { Span } from './chart/samples.js';
import { emit } from './events.js';
import './input.js';
import { toField } from './moment-field.js';
import { baseStyles } from './styles.js';

const differs = (span: Span, old?: Span): boolean => span.from !== old?.from || span.to !== old.to;

/** The two ends of a time range. It fires `change` whenever they make one. */
@customElement('fs-span-fields')
export class SpanFields extends LitElement {
  static override styles = [
    baseStyles,
    css`
      :host {
        display: grid;
        grid-template-columns: repeat(auto-fit, minmax(190px, 1fr));
        gap: var(--space-2);
      }
    `,
  ];

  @property({ attribute: false, hasChanged: differs }) value!: Span;
  /** Leaves the labels to screen readers. */
  @property({ type: Boolean }) compact = false;

  /** The dates as typed, which need not make a range yet. */
  @state() private typed = { from: '', to: '' };

  protected override willUpdate(changed: PropertyValues<this>): void {
    if (changed.has('value')) this.typed = { from: toField(this.value.from), to: toField(this.value.to) };
  }

  private type(end: keyof Span, text: string): void {
    this.typed = { ...this.typed, [end]: text };
    if (this.typedSpan) emit(this, 'change', this.typedSpan);
  }

  private get typedSpan(): Span | undefined {
    const [from, to] = [Date.parse(this.typed.from), Date.parse(this.typed.to)];
    return from >= 0 && from < to ? { from, to } : undefined;
  }

  private renderDate(end: keyof Span, error = ''): TemplateResult {
    return html`<fs-input
      type="datetime-local"
      label=${t(`charts.${end}`)}
      ?compact=${this.compact}
      .value=${this.typed[end]}
      error=${error}
      @change=${({ detail }: CustomEvent<string>) => this.type(end, detail)}
    ></fs-input>`;
  }

  override render(): TemplateResult {
    // A zoom can be shorter than the fields' minute, and is a sound range all the same.
    const reversed = !this.typedSpan && this.typed.from !== this.typed.to;
    return html`${this.renderDate('from')}${this.renderDate('to', reversed ? t('charts.badRange') : '')}`;
  }
}
