/** The control for each kind of single value. */
import { html, nothing, type TemplateResult } from 'lit';
import type { Json } from '../../../../runtime/model/observation.js';
import '../../../components/index.js';
import '../../../components/number-field.js';
import { formatNumber, formatValue, humanize, t } from '../../../i18n/index.js';
import { localised } from '../wording.js';
import './json-field.js';
import { choicesOf, kindOf, type Schema, typesOf } from './schema.js';

export interface Field {
  schema: Schema;
  label: string;
  required: boolean;
  value: Json | undefined;
  set: (value: Json | undefined) => void;
}

/** Limits beyond this are those of a wire format, and tell a person nothing. */
const MAX_HINTED = 1e6;

function choiceLabel(value: Json): string {
  return typeof value === 'string' && /^[a-z_]+$/.test(value) ? humanize(value) : formatValue(value);
}

function renderChoice({ schema, label, required, value, set }: Field): TemplateResult {
  const choices = choicesOf(schema) ?? [{ value: true }, { value: false }];
  // What would be sent is always in view, even if it is no longer offered.
  if (value !== undefined && !choices.some((choice) => choice.value === value)) choices.push({ value });
  const options = choices.map((choice, index) => ({
    value: String(index),
    label: localised(choice.title ?? choiceLabel(choice.value)),
  }));
  const chosen = choices.findIndex((choice) => choice.value === (value ?? schema.default));
  if (chosen < 0 || (!required && schema.default === undefined))
    options.unshift({ value: '-1', label: t('commands.notSet') });
  return html`<fs-select
    label=${label}
    hint=${localised(schema.description)}
    .options=${options}
    .value=${String(chosen)}
    @change=${({ detail }: CustomEvent<string>) => set(choices[Number(detail)]?.value)}
  ></fs-select>`;
}

function renderSwitch({ schema, label, value, set }: Field): TemplateResult {
  return html`<div class="wide">
    <fs-switch
      label=${label}
      .checked=${(value ?? schema.default) === true}
      @change=${({ detail }: CustomEvent<boolean>) => set(detail)}
    ></fs-switch>
    ${schema.description ? html`<p class="muted small">${localised(schema.description)}</p>` : nothing}
  </div>`;
}

function renderNumber({ schema, label, required, value, set }: Field): TemplateResult {
  const { minimum = -Infinity, maximum = Infinity } = schema;
  const range =
    Math.max(-minimum, maximum) <= MAX_HINTED
      ? t('commands.range', { min: formatNumber(minimum), max: formatNumber(maximum) })
      : '';
  return html`<fs-number
    label=${label}
    hint=${localised(schema.description) || range}
    .min=${minimum}
    .max=${maximum}
    ?integer=${typesOf(schema).includes('integer')}
    ?required=${required}
    .value=${typeof value === 'number' ? value : undefined}
    @change=${({ detail }: CustomEvent<number | null>) => set(detail ?? undefined)}
  ></fs-number>`;
}

/** Where text is one of several types, it becomes a number or a boolean only if that reads back as typed. */
function valueOfText(schema: Schema, text: string): Json {
  const types = typesOf(schema);
  if (types.includes('boolean') && (text === 'true' || text === 'false')) return text === 'true';
  const numeric = types.includes('number') || types.includes('integer');
  return numeric && Number.isFinite(Number(text)) && String(Number(text)) === text ? Number(text) : text;
}

function renderText({ schema, label, required, value, set }: Field): TemplateResult {
  const example = schema.examples?.[0];
  const masked = schema.writeOnly && !schema.visible;
  return html`<fs-input
    class=${(schema.maxBytes ?? 0) > 64 ? 'wide' : ''}
    label=${label}
    hint=${localised(schema.description)}
    type=${masked ? 'password' : 'text'}
    autocomplete=${masked ? 'new-password' : 'off'}
    .placeholder=${typeof example === 'string' ? example : undefined}
    .maxlength=${schema.maxBytes === undefined ? schema.maxLength : undefined}
    .maxBytes=${schema.maxBytes}
    ?required=${required}
    .value=${typeof value === 'object' ? '' : String(value ?? '')}
    @change=${({ detail }: CustomEvent<string>) => set(detail === '' ? undefined : valueOfText(schema, detail))}
  ></fs-input>`;
}

export function renderControl(field: Field): TemplateResult {
  const { schema, label, required, value, set } = field;
  switch (kindOf(schema)) {
    case 'choice':
      return renderChoice(field);
    case 'boolean':
      // A switch cannot say "leave it as it is".
      return required || schema.default !== undefined ? renderSwitch(field) : renderChoice(field);
    case 'number':
      return renderNumber(field);
    case 'text':
    case 'scalar':
      return renderText(field);
    default:
      return html`<fs-json-field
        class="wide"
        label=${label}
        hint=${localised(schema.description)}
        ?required=${required}
        .value=${value}
        @change=${({ detail }: CustomEvent<Json>) => set(detail ?? undefined)}
      ></fs-json-field>`;
  }
}
