import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import type {
  BrokerAccount,
  BrokerOverview,
  TopicRules,
} from '../../../../../runtime/model/api/broker-accounts.js';
import { fieldStyles } from '../../../../components/field-styles.js';
import { emit } from '../../../../components/index.js';
import { t } from '../../../../i18n/index.js';
import { FormDialog } from '../../../form-dialog.js';
import { useTokens } from '../../../store/tokens/index.js';
import { isUsable, passwordField } from './password-field.js';
import { presetOf } from './presets.js';

const NAME = /^[A-Za-z0-9][\w.@-]*$/;

const filtersIn = (text: string): string[] => [
  ...new Set(
    text
      .split('\n')
      .map((line) => line.trim())
      .filter(Boolean),
  ),
];

/** Changes the rules of `account`. Without one it adds an account, and fires `issued` with the login. */
@customElement('fs-broker-account-dialog')
export class AccountDialog extends FormDialog {
  static override styles = [FormDialog.styles, fieldStyles];

  @property({ attribute: false }) account?: BrokerAccount;

  private readonly tokens = useTokens(this);
  @state() private name = '';
  @state() private password = '';
  @state() private typed = { publish: '', subscribe: '' };

  private get presets(): BrokerOverview['presets'] {
    return this.tokens.state.broker?.presets ?? [];
  }

  private get rules(): TopicRules {
    return { publish: filtersIn(this.typed.publish), subscribe: filtersIn(this.typed.subscribe) };
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.show(this.account ?? this.presets[0]);
  }

  private show(rules?: TopicRules): void {
    this.typed = { publish: rules?.publish.join('\n') ?? '', subscribe: rules?.subscribe.join('\n') ?? '' };
  }

  protected override isValid(): boolean {
    return this.account !== undefined || (NAME.test(this.name.trim()) && isUsable(this.password));
  }

  protected async save(): Promise<unknown> {
    if (this.account) return this.tokens.setRules(this.account.name, this.rules);
    const login = { name: this.name.trim(), password: this.password || undefined };
    return emit(this, 'issued', await this.tokens.addAccount({ ...login, ...this.rules }));
  }

  private renderLogin(): TemplateResult {
    return html`<fs-input
        required
        maxlength="63"
        label=${t('tokens.broker.name')}
        error=${this.submitted && !NAME.test(this.name.trim()) ? t('tokens.broker.nameInvalid') : ''}
        .value=${this.name}
        @change=${({ detail }: CustomEvent<string>) => (this.name = detail)}
      ></fs-input>
      ${passwordField(this.password, this.submitted, (typed) => (this.password = typed))}`;
  }

  private renderFilters(action: keyof TopicRules): TemplateResult {
    const onInput = ({ target }: Event): void => {
      this.typed = { ...this.typed, [action]: (target as HTMLTextAreaElement).value };
    };
    return html`<div>
      <label for=${action}>${t(`tokens.broker.${action}`)}</label>
      <textarea
        id=${action}
        class="control mono"
        rows="5"
        spellcheck="false"
        autocapitalize="off"
        .value=${this.typed[action]}
        @input=${onInput}
      ></textarea>
    </div>`;
  }

  override render(): TemplateResult {
    const { account, presets } = this;
    const preset = presetOf(this.rules, presets);
    const choices = [...presets.map(({ name }) => name), 'custom' as const];
    return this.renderForm(
      account ? t('tokens.broker.edit', { name: account.name }) : t('tokens.broker.add'),
      html`${account ? nothing : this.renderLogin()}
        <fs-select
          label=${t('tokens.broker.preset')}
          hint=${preset === 'station' ? t('tokens.broker.stationHint') : ''}
          .options=${choices.map((value) => ({ value, label: t(`tokens.preset.${value}`) }))}
          .value=${preset}
          @change=${({ detail }: CustomEvent<string>) => this.show(presets.find(({ name }) => name === detail))}
        ></fs-select>
        ${this.renderFilters('publish')} ${this.renderFilters('subscribe')}
        <p class="muted small">${t('tokens.broker.filtersHint')}</p>`,
    );
  }
}
