import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, query } from 'lit/decorators.js';
import type { Json } from '../../../../runtime/model/observation.js';
import { baseStyles, emit } from '../../../components/index.js';
import type { LatLon } from '../../../components/map/geo.js';
import '../../../components/map/position-picker.js';
import type { Section } from '../../../components/section.js';
import { humanize, t } from '../../../i18n/index.js';
import { useDevices } from '../../store/devices/index.js';
import { siteBasemap } from '../../store/map/index.js';
import { useStatus } from '../../store/status/index.js';
import { localised } from '../wording.js';
import { type Field, renderControl } from './controls.js';
import { gridStyles } from './grid-styles.js';
import { initialValue, isParams, kindOf, type Params, type Schema, withChanges } from './schema.js';

/** With more optional fields than this, they are folded away. */
const MAX_UNFOLDED = 2;

/** A form for an object, built from its JSON Schema. It fires `change` with the object, and `submit` on Enter. */
@customElement('fs-schema-form')
export class SchemaForm extends LitElement {
  static override styles = [
    baseStyles,
    gridStyles,
    css`
      .group {
        display: grid;
        gap: var(--space-3);
        padding: var(--space-3);
        border: 1px solid var(--color-border-base);
        border-radius: var(--radius-control);
      }
      .item {
        align-items: start;
      }
      .item > fs-button {
        margin-top: 26px;
      }
      .add {
        justify-self: start;
      }
      fs-section .fields {
        padding-top: var(--space-2);
      }
    `,
  ];

  @property({ attribute: false }) schema: Schema = {};
  @property({ attribute: false }) value: Params = {};

  /** Once an optional field has a value of its own, the folded ones come into view. */
  private unfolded = false;
  @query('form') private readonly form!: HTMLFormElement;
  private readonly devices = useDevices(this);
  private readonly status = useStatus(this);

  reportValidity(): boolean {
    // A folded field cannot show what is wrong with it.
    for (const section of this.form.querySelectorAll<Section>('fs-section:has(:invalid)')) section.unfold();
    return this.form.reportValidity();
  }

  private onSubmit(event: Event): void {
    event.preventDefault();
    emit(this, 'submit');
  }

  private renderPicker(params: Params, set: Field['set']): TemplateResult {
    const { lat, lon } = params;
    return html`<fs-position-picker
      class="wide"
      .basemap=${siteBasemap(this.status.state.site)}
      .landmarks=${Object.values(this.devices.state.byId)}
      .value=${typeof lat === 'number' && typeof lon === 'number' ? { lat, lon } : undefined}
      @change=${({ detail }: CustomEvent<LatLon>) => set({ ...params, ...detail })}
    ></fs-position-picker>`;
  }

  private renderProperties(
    { properties = {}, required = [] }: Schema,
    params: Params,
    set: Field['set'],
  ): TemplateResult {
    const placed = 'lat' in properties && 'lon' in properties;
    const renderProperty = ([name, schema]: [string, Schema]): TemplateResult =>
      html`${placed && name === 'lat' ? this.renderPicker(params, set) : nothing}${this.renderField({
        schema,
        label: localised(schema.title) || humanize(name),
        required: required.includes(name) && schema.default === undefined,
        value: params[name],
        set: (value) => set(withChanges(params, { [name]: value })),
      })}`;

    const all = Object.entries(properties).filter(([name, { deprecated }]) => !deprecated || name in params);
    const optional = all.filter(
      ([name, { writeOnly }]) =>
        !required.includes(name) && !writeOnly && !(placed && /^(lat|lon)$/.test(name)),
    );
    const folded = optional.length > MAX_UNFOLDED ? optional : [];
    this.unfolded ||= folded.some(([name, schema]) => name in params && params[name] !== schema.default);
    return html`<div class="fields">
      ${all.filter((entry) => !folded.includes(entry)).map(renderProperty)}
      ${
        folded.length > 0
          ? html`<fs-section class="wide" heading=${t('commands.moreOptions')} ?open=${this.unfolded}>
              <div class="fields">${folded.map(renderProperty)}</div>
            </fs-section>`
          : nothing
      }
    </div>`;
  }

  private renderRemove(label: string, remove: () => void): TemplateResult {
    return html`<fs-button
      variant="ghost"
      icon="trash"
      label=${t('filter.remove', { name: label })}
      @click=${remove}
    ></fs-button>`;
  }

  private renderAdd(label: string, add: () => void): TemplateResult {
    return html`<fs-button class="add wide" compact icon="plus" @click=${add}>${label}</fs-button>`;
  }

  private renderGroup({ schema, label, required, value, set }: Field): TemplateResult {
    if (!required && !isParams(value)) return this.renderAdd(label, () => set(initialValue(schema)));
    return html`<div class="group wide" role="group" aria-label=${label}>
      <div class="row">
        <h3 class="grow truncate">${label}</h3>
        ${required ? nothing : this.renderRemove(label, () => set(undefined))}
      </div>
      ${this.renderProperties(schema, isParams(value) ? value : {}, set)}
    </div>`;
  }

  private renderList({ schema, label, required, value, set }: Field): TemplateResult {
    const items = Array.isArray(value) ? value : [];
    const itemSchema = schema.items!;
    const change = (list: Json[]): void => set(list.length > 0 || required ? list : undefined);
    const renderItem = (item: Json, index: number): TemplateResult => {
      const name = `${localised(itemSchema.title) || label} ${index + 1}`;
      const remove = (): void => change(items.toSpliced(index, 1));
      const field = { schema: itemSchema, label: name, value: item ?? undefined };
      const replace = (next?: Json): void => change(items.with(index, next ?? null));
      if (kindOf(itemSchema) === 'group')
        return this.renderGroup({
          ...field,
          required: false,
          set: (next) => (next ? replace(next) : remove()),
        });
      return html`<div class="item row">
        <div class="grow">${this.renderField({ ...field, required: true, set: replace })}</div>
        ${this.renderRemove(name, remove)}
      </div>`;
    };
    return html`<div class="group wide" role="group" aria-label=${label}>
      <div>
        <h3 class="truncate">${label}</h3>
        ${schema.description ? html`<p class="muted small">${localised(schema.description)}</p>` : nothing}
      </div>
      ${items.map(renderItem)}
      ${items.length < (schema.maxItems ?? Infinity) ? this.renderAdd(t('commands.add'), () => change([...items, initialValue(itemSchema) ?? null])) : nothing}
    </div>`;
  }

  private renderField(field: Field): TemplateResult {
    const kind = kindOf(field.schema);
    if (kind === 'group') return this.renderGroup(field);
    return kind === 'list' ? this.renderList(field) : renderControl(field);
  }

  override render(): TemplateResult {
    const set = (value?: Json): void => emit(this, 'change', (this.value = isParams(value) ? value : {}));
    return html`<form novalidate @submit=${this.onSubmit}>
      ${this.schema.properties ? this.renderProperties(this.schema, this.value, set) : renderControl({ schema: this.schema, label: t('commands.params'), required: false, value: this.value, set })}
    </form>`;
  }
}
