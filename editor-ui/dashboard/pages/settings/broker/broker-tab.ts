import { html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import type {
  BrokerAccount,
  BrokerLogin,
  TopicRules,
} from '../../../../../runtime/model/api/broker-accounts.js';
import { baseStyles, listStyles } from '../../../../components/index.js';
import { SECOND, t } from '../../../../i18n/index.js';
import { keepLoaded } from '../../../keep-loaded.js';
import { useTokens } from '../../../store/tokens/index.js';
import { succeeded } from '../../../store/wrappers.js';
import '../secret-dialog.js';
import './account-dialog.js';
import { renderBroker } from './broker-card.js';
import './password-dialog.js';
import { presetOf } from './presets.js';

const ACTIONS = [
  ['edit', 'edit'],
  ['newPassword', 'key'],
  ['remove', 'trash'],
] as const;

type Dialog = { action: 'add' } | { action: (typeof ACTIONS)[number][0]; account: BrokerAccount };

function renderFilters(rules: TopicRules, action: keyof TopicRules): TemplateResult {
  const filters = rules[action].join(', ');
  return html`<p class="muted small truncate">
    ${t(`tokens.broker.${action}`)}: ${filters ? html`<code>${filters}</code>` : t('tokens.broker.nothing')}
  </p>`;
}

@customElement('fs-broker-tab')
export class BrokerTab extends LitElement {
  static override styles = [baseStyles, listStyles];

  private readonly tokens = useTokens(this);
  private readonly loader = keepLoaded(this, 10 * SECOND, () => this.tokens.loadBroker());
  @state() private dialog?: Dialog;
  @state() private issued?: BrokerLogin;

  private readonly closeDialog = (): void => (this.dialog = undefined);
  private readonly onIssued = ({ detail }: CustomEvent<BrokerLogin>): void => void (this.issued = detail);

  private renderAccount(account: BrokerAccount): TemplateResult {
    const { name, clients } = account;
    const preset = presetOf(account, this.tokens.state.broker?.presets ?? []);
    return html`<li>
      <div class="row">
        <div class="toolbar grow">
          <strong class="wrap">${name}</strong>
          <fs-badge>${t(`tokens.preset.${preset}`)}</fs-badge>
          ${clients ? html`<fs-badge tone="ok" icon="link">${t('tokens.broker.connected', { clients })}</fs-badge>` : nothing}
        </div>
        ${ACTIONS.map(
          ([action, icon]) =>
            html`<fs-button
              compact
              variant="ghost"
              icon=${icon}
              label=${t(`tokens.broker.${action}`, { name })}
              @click=${() => (this.dialog = { action, account })}
            ></fs-button>`,
        )}
      </div>
      ${renderFilters(account, 'publish')} ${renderFilters(account, 'subscribe')}
    </li>`;
  }

  private renderDialog(dialog: Dialog): TemplateResult {
    const { closeDialog: close, onIssued } = this;
    if (dialog.action === 'add')
      return html`<fs-broker-account-dialog @issued=${onIssued} @close=${close}></fs-broker-account-dialog>`;
    const { action, account } = dialog;
    const { name } = account;
    if (action === 'edit')
      return html`<fs-broker-account-dialog .account=${account} @close=${close}></fs-broker-account-dialog>`;
    if (action === 'newPassword')
      return html`<fs-broker-password-dialog
        name=${name}
        @issued=${onIssued}
        @close=${close}
      ></fs-broker-password-dialog>`;
    return html`<fs-confirm
      heading=${t('tokens.broker.remove', { name })}
      action=${t('common.delete')}
      @confirm=${() => succeeded(this.tokens.removeAccount(name)).then(close)}
      @close=${close}
      >${t('tokens.broker.removeHint')}</fs-confirm
    >`;
  }

  private renderLogin(): TemplateResult | typeof nothing {
    if (!this.issued?.password) return nothing;
    const { name, password } = this.issued;
    return html`<fs-secret-dialog
      heading=${name}
      .secret=${password}
      @close=${() => (this.issued = undefined)}
      >${t('tokens.broker.useAs', { name })}</fs-secret-dialog
    >`;
  }

  private renderAccounts(accounts: BrokerAccount[]): TemplateResult {
    return html`<fs-card flush wrap heading=${t('tokens.broker.accounts')}>
      <fs-button
        slot="actions"
        variant="primary"
        icon="plus"
        @click=${() => (this.dialog = { action: 'add' })}
        >${t('tokens.broker.add')}</fs-button
      >
      <p class="inset muted">${t('tokens.broker.intro')}</p>
      <ul>
        ${accounts.map((account) => this.renderAccount(account))}
      </ul>
      <fs-empty-state
        ?hidden=${accounts.length > 0}
        icon="lock"
        heading=${t('tokens.broker.none')}
        description=${t('tokens.broker.noneHint')}
      ></fs-empty-state>
    </fs-card>`;
  }

  override render(): TemplateResult {
    const { broker, error } = this.tokens.state;
    return html`<div class="stack">
        ${this.loader.status(broker, error ?? undefined)} ${broker?.brokers.map(renderBroker)}
        ${broker?.brokers.length === 0 ? html`<fs-notice tone="warn">${t('tokens.broker.noBroker')}</fs-notice>` : nothing}
        ${broker ? this.renderAccounts(broker.accounts) : nothing}
      </div>
      ${this.dialog ? this.renderDialog(this.dialog) : this.renderLogin()}`;
  }
}
