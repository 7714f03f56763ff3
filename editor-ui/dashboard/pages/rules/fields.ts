import { html, type TemplateResult } from 'lit';
import { LEVELS } from '../../../components/alarm-style.js';
import '../../../components/chips.js';
import type { Suggestion } from '../../../components/combobox.js';
import '../../../components/duration-field.js';
import type { Option } from '../../../components/index.js';
import { type LabelKey, t } from '../../../i18n/index.js';

export const WEEK_S = 604_800;
export const YEAR_S = 31_536_000;

type KeysOf<Value, Type> = {
  [Key in keyof Value]-?: NonNullable<Value[Key]> extends Type ? Key : never;
}[keyof Value];

interface NumberOptions {
  min?: number;
  max?: number;
  unit?: string;
  integer?: boolean;
  hint?: LabelKey;
  optional?: boolean;
}

interface ListOptions {
  options?: Suggestion[];
  /** What an empty list means. */
  empty?: LabelKey;
  hint?: LabelKey;
  strict?: boolean;
}

const textOf = (key?: LabelKey): string => (key ? t(key) : '');

export const levelOptions = (): Option[] =>
  LEVELS.map((value) => ({ value, label: t(`alarms.level.${value}`) }));

/** Makes the controls that edit the properties of one object. Each edit hands a new object to `onChange`. */
export class Fields<Value> {
  constructor(
    readonly value: Value,
    private readonly onChange: (value: Value) => void,
  ) {}

  /** A control's `change` listener. An event turns undefined into null, which the gateway would refuse. */
  setter(name: keyof Value): (event: CustomEvent<unknown>) => void {
    return ({ detail }) => this.onChange({ ...this.value, [name]: detail ?? undefined });
  }

  number(name: KeysOf<Value, number>, label: LabelKey, options: NumberOptions = {}): TemplateResult {
    return html`<fs-number
      label=${t(label)}
      hint=${textOf(options.hint)}
      unit=${options.unit ?? ''}
      ?integer=${options.integer}
      ?required=${!options.optional}
      .min=${options.min ?? -Infinity}
      .max=${options.max ?? Infinity}
      .value=${this.value[name]}
      @change=${this.setter(name)}
    ></fs-number>`;
  }

  duration(name: KeysOf<Value, number>, label: LabelKey, options: NumberOptions = {}): TemplateResult {
    return html`<fs-duration
      label=${t(label)}
      hint=${textOf(options.hint)}
      ?required=${!options.optional}
      .min=${options.min ?? 0}
      .max=${options.max ?? YEAR_S}
      .value=${this.value[name]}
      @change=${this.setter(name)}
    ></fs-duration>`;
  }

  list(name: KeysOf<Value, string[]>, label: LabelKey, options: ListOptions = {}): TemplateResult {
    return html`<fs-chips
      class="wide"
      label=${t(label)}
      hint=${textOf(options.hint)}
      placeholder=${textOf(options.empty)}
      ?strict=${options.strict}
      .options=${options.options ?? []}
      .value=${this.value[name]}
      @change=${this.setter(name)}
    ></fs-chips>`;
  }

  /** An option with an empty value leaves the property out. */
  choice(name: KeysOf<Value, string>, label: LabelKey, options: Option[]): TemplateResult {
    return html`<fs-select
      label=${t(label)}
      .options=${options}
      .value=${this.value[name] ?? ''}
      @change=${({ detail }: CustomEvent<string>) => this.onChange({ ...this.value, [name]: detail || undefined })}
    ></fs-select>`;
  }
}
