import { html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import type { Role } from '../../../../../runtime/model/api/accounts.js';
import type { TokenKind } from '../../../../../runtime/model/api/tokens.js';
import { emit } from '../../../../components/index.js';
import { t } from '../../../../i18n/index.js';
import { FormDialog } from '../../../form-dialog.js';
import { useTokens } from '../../../store/tokens/index.js';
import { renderRole } from '../users/user-fields.js';

const KINDS: TokenKind[] = ['script', 'ingest', 'scanner', 'device', 'agent'];
const LIFETIMES = ['0', '7', '30', '90', '365'] as const;

/** Fires `issued` with the new token. */
@customElement('fs-token-dialog')
export class TokenDialog extends FormDialog {
  private readonly tokens = useTokens(this);
  @state() private kind: TokenKind = 'script';
  @state() private name = '';
  @state() private scriptRole: Role = 'viewer';
  @state() private days = '0';

  protected async save(): Promise<void> {
    const { kind } = this;
    const role = kind === 'script' ? this.scriptRole : undefined;
    const expiresInDays = Number(this.days) || undefined;
    emit(this, 'issued', await this.tokens.addToken({ kind, name: this.name.trim(), role, expiresInDays }));
  }

  override render(): TemplateResult {
    const { kind } = this;
    return this.renderForm(
      t('tokens.add'),
      html`<fs-select
          label=${t('tokens.kind')}
          hint=${t(`tokens.may.${kind}`)}
          .options=${KINDS.map((value) => ({ value, label: t(`tokens.kind.${value}`) }))}
          .value=${kind}
          @change=${({ detail }: CustomEvent<TokenKind>) => (this.kind = detail)}
        ></fs-select>
        <fs-input
          required
          maxlength="128"
          label=${t(kind === 'device' ? 'tokens.deviceId' : 'tokens.name')}
          .placeholder=${kind === 'device' ? 'station:esp32-a1b2c3' : undefined}
          .value=${this.name}
          @change=${({ detail }: CustomEvent<string>) => (this.name = detail)}
        ></fs-input>
        ${kind === 'script' ? renderRole(this.scriptRole, (role) => (this.scriptRole = role)) : nothing}
        <fs-select
          label=${t('tokens.expiry')}
          .options=${LIFETIMES.map((value) => ({ value, label: t(`tokens.days.${value}`) }))}
          .value=${this.days}
          @change=${({ detail }: CustomEvent<string>) => (this.days = detail)}
        ></fs-select>`,
      t('tokens.create'),
    );
  }
}
