import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import type { ConfigProblem } from '../../../../runtime/model/api/commissioning.js';
import { baseStyles, emit } from '../../../components/index.js';
import { t } from '../../../i18n/index.js';
import { type ChannelRow, replacing, type SensorDraft, type SettingRow } from './draft.js';
import { busNames } from './presets.js';
import { errorAt, errorOfList } from './problems.js';
import { wizardStyles } from './styles.js';

type List = 'pins' | 'params' | 'chans';
type Typed = CustomEvent<string>;

const CHANNEL_FIELDS = ['cid', 'unit', 'qmask'] as const;

/** One sensor of a config. It fires `change` with the whole sensor, and `remove`. */
@customElement('fs-sensor-form')
export class SensorForm extends LitElement {
  static override styles = [
    baseStyles,
    wizardStyles,
    css`
      .settings {
        display: grid;
        grid-template-columns: repeat(auto-fit, minmax(min(260px, 100%), 1fr));
        gap: var(--space-4);
      }
      li.row {
        align-items: start;
      }
      .columns {
        padding-right: calc(var(--control-height) + var(--space-2));
      }
      .add {
        justify-self: start;
      }
    `,
  ];

  @property({ attribute: false }) value!: SensorDraft;
  /** With paths that start at this sensor. */
  @property({ attribute: false }) problems: ConfigProblem[] = [];

  private change(fields: Partial<SensorDraft>): void {
    emit(this, 'change', { ...this.value, ...fields });
  }

  private renderField(field: 'sid' | 'stype' | 'period_ms', placeholder = ''): TemplateResult {
    return html`<fs-input
      label=${t(`commissioning.${field}`)}
      placeholder=${placeholder}
      .value=${this.value[field]}
      .error=${errorAt(this.problems, field)}
      @change=${({ detail }: Typed) => this.change({ [field]: detail })}
    ></fs-input>`;
  }

  private renderSetting(
    list: 'pins' | 'params',
    { name, text, loaded }: SettingRow,
    index: number,
  ): TemplateResult {
    const replace = (row: SettingRow): void =>
      this.change({ [list]: replacing(this.value[list], index, row) });
    return html`
      <fs-input
        class="grow"
        compact
        label=${t('commissioning.name')}
        placeholder=${t('commissioning.name')}
        .value=${name}
        .error=${errorAt(this.problems, list, name.trim())}
        @change=${({ detail }: Typed) => replace({ name: detail, text, loaded })}
      ></fs-input>
      <fs-input
        class="grow"
        compact
        label=${t('commissioning.value')}
        placeholder=${t('commissioning.value')}
        .value=${text}
        @change=${({ detail }: Typed) => replace({ name, text: detail })}
      ></fs-input>
    `;
  }

  private renderChannel(row: ChannelRow, index: number): TemplateResult {
    return html`${CHANNEL_FIELDS.map(
      (field) =>
        html`<fs-input
          class="grow"
          compact
          label=${t(`commissioning.${field}`)}
          .value=${row[field]}
          .error=${errorAt(this.problems, 'chans', index, field)}
          @change=${({ detail }: Typed) => this.change({ chans: replacing(this.value.chans, index, { ...row, [field]: detail }) })}
        ></fs-input>`,
    )}`;
  }

  private renderList(
    list: List,
    rows: TemplateResult[],
    blank: object,
    head?: TemplateResult,
  ): TemplateResult {
    const error = errorOfList(this.problems, list);
    const drop = (index: number): void => this.change({ [list]: replacing<object>(this.value[list], index) });
    return html`<div class="stack tight" role="group" aria-labelledby=${list}>
      <h3 id=${list}>${t(`commissioning.${list}`)}</h3>
      ${rows.length > 0 ? head : nothing}
      <ul class="stack tight" ?hidden=${rows.length === 0}>
        ${rows.map(
          (row, index) =>
            html`<li class="row">
              ${row}
              <fs-button
                variant="ghost"
                icon="close"
                label=${t('commissioning.removeRow', { number: index + 1 })}
                @click=${() => drop(index)}
              ></fs-button>
            </li>`,
        )}
      </ul>
      ${error ? html`<p class="error small" role="alert">${error}</p>` : nothing}
      <fs-button
        class="add"
        compact
        icon="plus"
        @click=${() => this.change({ [list]: [...this.value[list], blank] })}
        >${t(`commissioning.add.${list}`)}</fs-button
      >
    </div>`;
  }

  override render(): TemplateResult {
    const { sid, bus, chans } = this.value;
    const columns = html`<div class="row columns muted small" aria-hidden="true">
      ${CHANNEL_FIELDS.map((field) => html`<span class="grow truncate">${t(`commissioning.${field}`)}</span>`)}
    </div>`;
    return html`<fs-card heading=${sid.trim() || t('commissioning.unnamed')}>
      <fs-button
        slot="actions"
        variant="ghost"
        icon="trash"
        label=${t('commissioning.removeSensor', { sid })}
        @click=${() => emit(this, 'remove')}
      ></fs-button>
      <div class="stack">
        <div class="fields">
          ${this.renderField('sid')} ${this.renderField('stype')}
          <fs-select
            label=${t('commissioning.bus')}
            .options=${busNames().map((label, number) => ({ value: String(number), label }))}
            .value=${bus}
            @change=${({ detail }: Typed) => this.change({ bus: detail })}
          ></fs-select>
          ${this.renderField('period_ms', t('commissioning.asTheNode'))}
        </div>
        <div class="settings">
          ${(['pins', 'params'] as const).map((list) =>
            this.renderList(
              list,
              this.value[list].map((row, index) => this.renderSetting(list, row, index)),
              { name: '', text: '' },
            ),
          )}
        </div>
        <p class="muted small">${t('commissioning.valueHint')}</p>
        ${this.renderList(
          'chans',
          chans.map((row, index) => this.renderChannel(row, index)),
          { cid: '', unit: '', qmask: '' },
          columns,
        )}
      </div>
    </fs-card>`;
  }
}
