import { html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import type { ConfigProblem } from '../../../../runtime/model/api/commissioning.js';
import '../../../components/chips.js';
import { baseStyles, emit } from '../../../components/index.js';
import { t } from '../../../i18n/index.js';
import { type Draft, replacing, type SensorDraft } from './draft.js';
import { newSensor, PRESET_NAMES } from './presets.js';
import { below, errorAt, errorOfList } from './problems.js';
import './sensor-form.js';
import { wizardStyles } from './styles.js';

const DEFAULTS = ['publish_period_ms', 'max_batch_samples', 'jitter_ms'] as const;

/** The fields of a config. It fires `change` with the whole draft. */
@customElement('fs-config-form')
export class ConfigForm extends LitElement {
  static override styles = [baseStyles, wizardStyles];

  @property({ attribute: false }) value!: Draft;
  @property({ attribute: false }) problems: ConfigProblem[] = [];

  private change(fields: Partial<Draft>): void {
    emit(this, 'change', { ...this.value, ...fields });
  }

  private edit(field: keyof Draft): (event: CustomEvent<unknown>) => void {
    return ({ detail }) => this.change({ [field]: detail });
  }

  private renderSensor(sensor: SensorDraft, index: number): TemplateResult {
    const replace = (...sensors: SensorDraft[]): void =>
      this.change({ sensors: replacing(this.value.sensors, index, ...sensors) });
    return html`<fs-sensor-form
      .value=${sensor}
      .problems=${below(this.problems, 'sensors', index)}
      @change=${({ detail }: CustomEvent<SensorDraft>) => replace(detail)}
      @remove=${() => replace()}
    ></fs-sensor-form>`;
  }

  private renderPresets(): TemplateResult {
    const { sensors } = this.value;
    const error = errorOfList(this.problems, 'sensors');
    return html`<fs-card heading=${t('commissioning.addSensor')}>
      <div class="stack tight">
        <p class="muted" ?hidden=${sensors.length > 0}>${t('commissioning.noSensors')}</p>
        <div class="toolbar">
          ${PRESET_NAMES.map(
            (preset) =>
              html`<fs-button
                icon="plus"
                @click=${() => this.change({ sensors: [...sensors, newSensor(preset, sensors)] })}
                >${t(`commissioning.preset.${preset}`)}</fs-button
              >`,
          )}
        </div>
        ${error ? html`<p class="error small" role="alert">${error}</p>` : nothing}
      </div>
    </fs-card>`;
  }

  private renderNodeSettings(): TemplateResult {
    const { value, problems } = this;
    return html`<fs-card heading=${t('commissioning.nodeSettings')}>
      <div class="stack">
        <div class="fields">
          <fs-input
            label=${t('commissioning.cfg_id')}
            .value=${value.cfg_id}
            .error=${errorAt(problems, 'cfg_id')}
            @change=${this.edit('cfg_id')}
          ></fs-input>
          ${DEFAULTS.map(
            (field) =>
              html`<fs-input
                label=${t(`commissioning.${field}`)}
                .value=${value[field]}
                .error=${errorAt(problems, 'defaults', field)}
                @change=${this.edit(field)}
              ></fs-input>`,
          )}
        </div>
        <fs-chips
          label=${t('commissioning.groups')}
          hint=${t('commissioning.groupsHint')}
          .value=${value.groups}
          .error=${errorAt(problems, 'groups')}
          @change=${this.edit('groups')}
        ></fs-chips>
        <fs-switch
          label=${t('commissioning.offline_cache')}
          .checked=${value.offline_cache}
          @change=${this.edit('offline_cache')}
        ></fs-switch>
      </div>
    </fs-card>`;
  }

  override render(): TemplateResult {
    return html`<div class="stack">
      ${this.value.sensors.map((sensor, index) => this.renderSensor(sensor, index))} ${this.renderPresets()}
      ${this.renderNodeSettings()}
    </div>`;
  }
}
