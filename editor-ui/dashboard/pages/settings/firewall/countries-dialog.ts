import { html, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import '../../../../components/chips.js';
import type { Option } from '../../../../components/index.js';
import { perLocale, t } from '../../../../i18n/index.js';
import { FormDialog } from '../../../form-dialog.js';
import { type FirewallSettings, useFirewall } from '../../../store/firewall/index.js';
import { countryName } from './parts.js';

type CountryRules = FirewallSettings['countries'];

const MODES = ['off', 'allow', 'deny'] as const;
const LETTERS = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'];
/** The browser names these, but they are unions, test regions or the unknown one. */
const NOT_COUNTRIES = ['EU', 'EZ', 'QO', 'UN', 'XA', 'XB', 'ZZ'];

/** A retired code, such as UK, has the name of its heir, and no database uses it. */
const isCurrent = (code: string): boolean => new Intl.Locale(`und-${code}`).region === code;

const countryOptions = perLocale((locale): Option[] =>
  LETTERS.flatMap((first) => LETTERS.map((second) => first + second))
    .map((value) => ({ value, label: countryName(value) }))
    .filter(({ value, label }) => label !== value && isCurrent(value) && !NOT_COUNTRIES.includes(value))
    .sort((a, b) => a.label.localeCompare(b.label, locale)),
);

@customElement('fs-countries-dialog')
export class CountriesDialog extends FormDialog {
  @property({ attribute: false }) given!: CountryRules;
  @state() private typed: Partial<CountryRules> = {};

  private readonly firewall = useFirewall(this);

  protected save(): Promise<void> {
    return this.firewall.saveSettings({ countries: { ...this.given, ...this.typed } });
  }

  override render(): TemplateResult {
    const { mode, codes } = { ...this.given, ...this.typed };
    return this.renderForm(
      t('firewall.countries'),
      html`<fs-select
          label=${t('firewall.countries.mode')}
          .options=${MODES.map((value) => ({ value, label: t(`firewall.countries.${value}`) }))}
          .value=${mode}
          @change=${({ detail }: CustomEvent<CountryRules['mode']>) => (this.typed = { codes, mode: detail })}
        ></fs-select>
        <fs-chips
          strict
          ?hidden=${mode === 'off'}
          label=${t('firewall.countries')}
          hint=${t('firewall.countries.hint')}
          .options=${countryOptions()}
          .value=${codes}
          @change=${({ detail }: CustomEvent<string[]>) => (this.typed = { mode, codes: detail })}
        ></fs-chips>`,
    );
  }
}
