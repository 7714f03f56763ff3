import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import type { EntityFilter } from '../../../runtime/model/entity-filter.js';
import type { WeeklySchedule } from '../../../runtime/model/geofence.js';
import { t, unitSymbol } from '../../i18n/index.js';
import { LEVELS } from '../alarm-style.js';
import '../entity-filter.js';
import type { EntityFilterOptions } from '../entity-filter.js';
import { baseStyles, emit } from '../index.js';
import '../number-field.js';
import { type Draft, kindOf, type NumberField, RANGES } from './draft.js';
import { panelStyles } from './panel-styles.js';
import './schedule-field.js';
import { toggles, toggleStyles } from './toggles.js';

const TRANSITIONS = ['enter', 'exit', 'dwell'] as const;

/** All of a fence but its shape. It fires `change` with the fields that changed, `save` and `cancel`. */
@customElement('fs-fence-form')
export class FenceForm extends LitElement {
  static override styles = [
    baseStyles,
    panelStyles,
    toggleStyles,
    css`
      .pair {
        display: grid;
        grid-template-columns: 1fr 1fr;
        gap: var(--space-3);
      }
      .label {
        margin-bottom: 6px;
        font-weight: 500;
      }
      fs-section .stack {
        gap: var(--space-3);
        padding-bottom: var(--space-3);
      }
    `,
  ];

  @property({ attribute: false }) value!: Draft;
  @property({ attribute: false }) filterOptions!: EntityFilterOptions;
  @property() error = '';
  @property({ type: Boolean }) busy = false;

  /** The draft as the form opened, which decides the sections that start open. */
  private initial!: Draft;

  protected override willUpdate(): void {
    if (!this.hasUpdated) this.initial = this.value;
  }

  private change(part: Partial<Draft>): void {
    emit(this, 'change', part);
  }

  private onSubmit(event: Event): void {
    event.preventDefault();
    emit(this, 'save');
  }

  private renderNumber(field: NumberField, label = t(`fences.field.${field}`), hint = ''): TemplateResult {
    const [min, max] = RANGES[field];
    return html`<fs-number
      label=${label}
      unit=${unitSymbol(field.endsWith('M') ? 'm' : 's')}
      hint=${hint}
      ?required=${field === 'radiusM'}
      .min=${min}
      .max=${max}
      .value=${this.value[field]}
      @change=${({ detail }: CustomEvent<number | null>) => this.change({ [field]: detail ?? undefined })}
    ></fs-number>`;
  }

  private renderSections(): TemplateResult {
    const isSet = (...fields: (keyof Draft)[]): boolean =>
      fields.some((field) => this.initial[field] !== undefined);
    return html`<div>
      <fs-section heading=${t('fences.height')} ?open=${isSet('minAltitudeM', 'maxAltitudeM')}>
        <div class="stack">
          <div class="pair">${this.renderNumber('minAltitudeM')} ${this.renderNumber('maxAltitudeM')}</div>
          <p class="muted small">${t('fences.heightHint')}</p>
        </div>
      </fs-section>
      <fs-section heading=${t('fences.schedule')} ?open=${isSet('schedule')}>
        <div class="stack">
          <fs-schedule-field
            .value=${this.value.schedule}
            @change=${({ detail }: CustomEvent<WeeklySchedule | null>) => this.change({ schedule: detail ?? undefined })}
          ></fs-schedule-field>
        </div>
      </fs-section>
      <fs-section heading=${t('fences.advanced')} ?open=${isSet('exitMarginM', 'enterDelayS', 'exitDelayS')}>
        <div class="stack">
          <p class="muted small">${t('fences.advancedHint')}</p>
          ${this.renderNumber('exitMarginM')}
          <div class="pair">${this.renderNumber('enterDelayS')} ${this.renderNumber('exitDelayS')}</div>
        </div>
      </fs-section>
    </div>`;
  }

  override render(): TemplateResult {
    const { id, name, geometry, on, level, enabled, appliesTo, dwellS } = this.value;
    const kind = geometry && kindOf(geometry);
    const events = TRANSITIONS.map((value) => ({ value, label: t(`fences.on.${value}`) }));
    return html`<form @submit=${this.onSubmit}>
      <header class="row">
        <h2 class="grow">${t(id ? 'fences.editing' : 'fences.new')}</h2>
        <fs-switch
          label=${t('fences.enabled')}
          .checked=${enabled}
          @change=${({ detail }: CustomEvent<boolean>) => this.change({ enabled: detail })}
        ></fs-switch>
      </header>
      <div class="body stack">
        <fs-input
          label=${t('fences.name')}
          maxlength="120"
          .value=${name}
          @change=${({ detail }: CustomEvent<string>) => this.change({ name: detail })}
        ></fs-input>
        ${kind === 'circle' ? this.renderNumber('radiusM') : nothing}
        ${kind === 'corridor' ? this.renderNumber('radiusM', t('fences.halfWidth')) : nothing}
        <div>
          <p class="label">${t('fences.events')}</p>
          ${toggles(t('fences.events'), events, on, (chosen) => this.change({ on: chosen }))}
        </div>
        ${on.includes('dwell') || dwellS !== undefined ? this.renderNumber('dwellS', undefined, t('fences.dwellHint')) : nothing}
        <fs-select
          label=${t('fences.level')}
          .value=${level}
          .options=${LEVELS.map((value) => ({ value, label: t(`alarms.level.${value}`) }))}
          @change=${({ detail }: CustomEvent<Draft['level']>) => this.change({ level: detail })}
        ></fs-select>
        <fs-entity-filter
          .value=${appliesTo}
          .options=${this.filterOptions}
          @change=${({ detail }: CustomEvent<EntityFilter>) => this.change({ appliesTo: Object.keys(detail).length > 0 ? detail : undefined })}
        ></fs-entity-filter>
        ${this.renderSections()}
      </div>
      <footer>
        ${this.error ? html`<fs-notice>${this.error}</fs-notice>` : nothing}
        <div class="row">
          <fs-button @click=${() => emit(this, 'cancel')}>${t('common.cancel')}</fs-button>
          <fs-button variant="primary" type="submit" ?busy=${this.busy}>${t('common.save')}</fs-button>
        </div>
      </footer>
    </form>`;
  }
}
