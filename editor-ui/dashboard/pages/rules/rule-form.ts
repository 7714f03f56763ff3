import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, query } from 'lit/decorators.js';
import { guard } from 'lit/directives/guard.js';
import type { AlarmStyle } from '../../../../runtime/model/alarm.js';
import type { RuleSettings } from '../../../../runtime/model/rule.js';
import { ALARM_COLOURS, ALARM_ICONS, lookOf } from '../../../components/alarm-style.js';
import '../../../components/entity-filter.js';
import { baseStyles, emit } from '../../../components/index.js';
import { t } from '../../../i18n/index.js';
import { filterOptions, useDevices } from '../../store/devices/index.js';
import { Fields, levelOptions } from './fields.js';
import { kindOf, levelOf } from './kinds/index.js';
import { markStyles, renderMark } from './rule-mark.js';
import type { Vocabulary } from './vocabulary.js';

const COMMON_KEYS = ['name', 'entity', 'rule', 'level', 'time'];

const keysOf = <Table extends object>(table: Table): (keyof Table)[] => Object.keys(table) as (keyof Table)[];

/** Every field of a rule. It fires `change` with the settings, and `submit` on Enter if each field is sound. */
@customElement('fs-rule-form')
export class RuleForm extends LitElement {
  static override styles = [
    baseStyles,
    markStyles,
    css`
      form,
      section {
        display: grid;
        gap: var(--space-4);
      }
      section {
        grid-template-columns: repeat(auto-fill, minmax(min(220px, 100%), 1fr));
      }
      section + section {
        padding-top: var(--space-4);
        border-top: 1px solid var(--color-border-base);
      }
      .wide {
        grid-column: 1 / -1;
      }
      .keys {
        gap: var(--space-1);
        margin-top: var(--space-2);
      }
      .keys button {
        height: var(--control-height-compact);
        padding: 0 var(--space-2);
        border-radius: var(--radius-small);
        background: var(--color-bg-muted);
        font: var(--text-small) var(--font-mono);
      }
      .keys button:hover {
        color: var(--color-accent);
      }
    `,
  ];

  @property({ attribute: false }) value!: RuleSettings;
  @property({ attribute: false }) vocabulary!: Vocabulary;
  @query('form') private readonly form!: HTMLFormElement;
  private readonly devices = useDevices(this);

  /** Takes the user to the first field that is wrong, if one is. */
  reportValidity(): boolean {
    return this.form.reportValidity();
  }

  private edit(change: Partial<RuleSettings>): void {
    emit(this, 'change', { ...this.value, ...change });
  }

  private onSubmit(event: Event): void {
    event.preventDefault();
    emit(this, 'submit');
  }

  private renderMessage(keys: string[]): TemplateResult {
    const { message = '' } = this.value;
    return html`<div class="wide">
      <fs-input
        label=${t('rules.message')}
        placeholder=${t('rules.usualMessage')}
        maxlength="500"
        .value=${message}
        @change=${({ detail }: CustomEvent<string>) => this.edit({ message: detail || undefined })}
      ></fs-input>
      <div class="keys toolbar" role="group" aria-label=${t('rules.keys')}>
        ${keys.map(
          (key) =>
            html`<button
              type="button"
              @click=${() => this.edit({ message: `${message.trimEnd()} {${key}}`.trim() })}
            >
              {${key}}
            </button>`,
        )}
      </div>
    </div>`;
  }

  private renderStyle(): TemplateResult {
    const { level = 'alert', style = {} } = this.value;
    const fields = new Fields<AlarmStyle>(style, (changed) => this.edit({ style: changed }));
    const byLevel = { value: '', label: t('rules.byLevel') };
    const colours = keysOf(ALARM_COLOURS).map((value) => ({ value, label: t(`rules.colour.${value}`) }));
    const icons = keysOf(ALARM_ICONS).map((value) => ({ value, label: t(`rules.icon.${value}`) }));
    const { icon, colour, blink } = lookOf({ level, style });
    return html`<section>
      <h2 class="wide row">${renderMark(icon, colour)}${t('rules.onMap')}</h2>
      ${fields.choice('colour', 'rules.colour', [byLevel, ...colours])}
      ${fields.choice('icon', 'rules.icon', [byLevel, ...icons])}
      <fs-switch label=${t('rules.blink')} .checked=${blink} @change=${fields.setter('blink')}></fs-switch>
    </section>`;
  }

  override render(): TemplateResult {
    const { name, when, appliesTo, enabled } = this.value;
    const kind = kindOf(when);
    const fields = new Fields<RuleSettings>({ ...this.value, level: levelOf(this.value) }, (settings) =>
      this.edit(settings),
    );
    const levels = [...(kind.ownLevel ? [{ value: '', label: t('rules.ownLevel') }] : []), ...levelOptions()];
    // Sorting thousands of devices at each of their reports would slow the typing.
    const options = guard([this.devices.state.ready], () => filterOptions(this.devices.state));
    return html`<form @submit=${this.onSubmit}>
      <section>
        <fs-input
          class="wide"
          required
          maxlength="120"
          label=${t('rules.name')}
          .value=${name}
          @change=${fields.setter('name')}
        ></fs-input>
        ${kind.form(new Fields(when, (changed) => this.edit({ when: changed })), this.vocabulary)}
        ${
          kind.aboutGateway
            ? nothing
            : html`<fs-entity-filter
                class="wide"
                .options=${options}
                .value=${appliesTo}
                @change=${fields.setter('appliesTo')}
              ></fs-entity-filter>`
        }
        <fs-switch
          class="wide"
          label=${t('rules.enabled')}
          .checked=${enabled}
          @change=${fields.setter('enabled')}
        ></fs-switch>
      </section>
      <section>
        <h2 class="wide">${t('rules.alarm')}</h2>
        ${fields.choice('level', 'rules.level', levels)}
        ${fields.duration('cooldownS', 'rules.cooldown', { hint: 'rules.cooldownHint' })}
        ${this.renderMessage([...COMMON_KEYS, ...kind.keys])}
      </section>
      ${kind.aboutGateway ? nothing : this.renderStyle()}
    </form>`;
  }
}
