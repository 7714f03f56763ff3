import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import type { Account, TotpEnrolment } from '../../../../runtime/model/api/accounts.js';
import { baseStyles } from '../../../components/index.js';
import { t } from '../../../i18n/index.js';
import { useSession } from '../../store/session/index.js';
import './enrol-dialog.js';
import './proof-dialog.js';
import './recovery-codes.js';

type Change = 'setUp' | 'newCodes' | 'turnOff';

@customElement('fs-totp-card')
export class TotpCard extends LitElement {
  static override styles = [
    baseStyles,
    css`
      p {
        flex: 1 1 260px;
      }
    `,
  ];

  @property({ attribute: false }) account!: Account;
  @state() private asked?: Change;
  @state() private enrolment?: TotpEnrolment;
  @state() private codes?: string[];
  private readonly session = useSession(this);

  private async make(change: Change, password: string): Promise<void> {
    if (change === 'setUp') this.enrolment = await this.session.beginTotp(password);
    else if (change === 'newCodes') this.codes = await this.session.renewRecoveryCodes(password);
    else await this.session.disableTotp(password);
  }

  private renderContent(): TemplateResult {
    if (this.codes)
      return html`<fs-recovery-codes
        .codes=${this.codes}
        @close=${() => (this.codes = undefined)}
      ></fs-recovery-codes>`;
    const { totp, recoveryCodesLeft } = this.account;
    const changes: Change[] = totp ? ['newCodes', 'turnOff'] : ['setUp'];
    return html`<div class="toolbar">
      <p class="muted">
        ${totp ? t('account.codesLeft', { count: recoveryCodesLeft }) : t('account.totpHint')}
      </p>
      ${changes.map((change) => html`<fs-button @click=${() => (this.asked = change)}>${t(`account.${change}`)}</fs-button>`)}
    </div>`;
  }

  private renderDialog(): TemplateResult | typeof nothing {
    const { asked, enrolment } = this;
    if (asked) {
      return html`<fs-proof-dialog
        heading=${t('account.totp')}
        action=${t(asked === 'turnOff' ? 'account.turnOff' : 'account.continue')}
        .proceed=${(password: string) => this.make(asked, password)}
        @close=${() => (this.asked = undefined)}
        >${t(`account.${asked}Hint`)}</fs-proof-dialog
      >`;
    }
    if (!enrolment) return nothing;
    return html`<fs-enrol-dialog
      .enrolment=${enrolment}
      @enrolled=${({ detail }: CustomEvent<string[]>) => (this.codes = detail)}
      @close=${() => (this.enrolment = undefined)}
    ></fs-enrol-dialog>`;
  }

  override render(): TemplateResult {
    const { totp } = this.account;
    return html`<fs-card heading=${t('account.totp')}>
        <fs-badge slot="actions" tone=${totp ? 'ok' : 'neutral'} icon=${totp ? 'shield' : 'minus-circle'}
          >${t(totp ? 'account.on' : 'account.off')}</fs-badge
        >
        ${this.renderContent()}
      </fs-card>
      ${this.renderDialog()}`;
  }
}
