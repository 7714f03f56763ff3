import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import type { CardLine, Entity } from '../../../runtime/model/entity.js';
import { baseStyles, emit, type Option } from '../../components/index.js';
import { metricLabel, t } from '../../i18n/index.js';
import { defaultLabel, MAX_CARD_LINES, TOKENS } from './card-lines.js';
import { valuesOf } from './summary.js';

type Choice = Pick<CardLine, 'source' | 'ref'> & Option;

const keyOf = ({ source, ref }: Pick<CardLine, 'source' | 'ref'>): string => `${source}:${ref}`;
const choice = (source: CardLine['source'], ref: string, label: string): Choice => ({
  source,
  ref,
  label,
  value: keyOf({ source, ref }),
});

/** Edits the lines of a device's card, and fires `change` with all of them. */
@customElement('fs-card-lines-field')
export class CardLinesField extends LitElement {
  static override styles = [
    baseStyles,
    css`
      .stack {
        gap: var(--space-2);
      }
      h3 {
        font-weight: 500;
      }
      .add {
        justify-self: start;
      }
    `,
  ];

  @property({ attribute: false }) device!: Entity;
  @property({ attribute: false }) value: CardLine[] = [];

  /** A line may name a metric that the device has not reported yet. */
  private get choices(): Choice[] {
    const offered = [
      ...valuesOf(this.device).map(({ metric }) => choice('metric', metric, metricLabel(metric))),
      ...TOKENS.map((token) => choice('token', token, t(`device.token.${token}`))),
    ];
    const others = this.value.filter((line) => !offered.some(({ value }) => value === keyOf(line)));
    return [
      ...offered,
      ...others.map(({ source, ref }) => choice(source, ref, ref || t('device.blankLine'))),
    ];
  }

  private add(): void {
    const used = this.value.map(keyOf);
    const { choices } = this;
    const { source, ref } = choices.find(({ value }) => !used.includes(value)) ?? choices[0]!;
    emit(this, 'change', [...this.value, { source, ref, label: '' }]);
  }

  private renderLine(line: CardLine, index: number, choices: Choice[]): TemplateResult {
    const number = index + 1;
    const replace = (...lines: CardLine[]): void =>
      emit(
        this,
        'change',
        this.value.flatMap((other, at) => (at === index ? lines : other)),
      );
    const choose = ({ detail }: CustomEvent<string>): void => {
      const { source, ref } = choices.find(({ value }) => value === detail)!;
      replace({ ...line, source, ref });
    };
    return html`<div class="row">
      <fs-select
        class="grow"
        compact
        label=${t('device.line', { number })}
        .options=${choices}
        .value=${keyOf(line)}
        @change=${choose}
      ></fs-select>
      <fs-input
        class="grow"
        compact
        maxlength="80"
        label=${t('device.lineLabel', { number })}
        placeholder=${defaultLabel(line, index)}
        .value=${line.label}
        @change=${({ detail: label }: CustomEvent<string>) => replace({ ...line, label })}
      ></fs-input>
      <fs-button
        variant="ghost"
        icon="close"
        label=${t('device.removeLine', { number })}
        @click=${() => replace()}
      ></fs-button>
    </div>`;
  }

  override render(): TemplateResult {
    const { choices } = this;
    return html`<div class="stack" role="group" aria-labelledby="title">
      <div>
        <h3 id="title">${t('device.cardLines')}</h3>
        <p class="muted small">${t('device.cardLinesHint')}</p>
      </div>
      ${this.value.map((line, index) => this.renderLine(line, index, choices))}
      <fs-button
        class="add"
        compact
        icon="plus"
        ?hidden=${this.value.length >= MAX_CARD_LINES}
        @click=${this.add}
        >${t('device.addLine')}</fs-button
      >
    </div>`;
  }
}
