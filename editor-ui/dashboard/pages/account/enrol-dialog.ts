import { css, html, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import type { TotpEnrolment } from '../../../../runtime/model/api/accounts.js';
import { emit } from '../../../components/index.js';
import { t } from '../../../i18n/index.js';
import { FormDialog } from '../../form-dialog.js';
import { useSession } from '../../store/session/index.js';

/** Shows the secret and takes the first code. It fires `enrolled` with the recovery codes. */
@customElement('fs-enrol-dialog')
export class EnrolDialog extends FormDialog {
  static override styles = [
    FormDialog.styles,
    css`
      /* Scanners need a light margin, in the dark theme too. */
      img {
        justify-self: center;
        width: 208px;
        height: 208px;
        padding: var(--space-2);
        border-radius: var(--radius-control);
        background: white;
      }
    `,
  ];

  @property({ attribute: false }) enrolment!: TotpEnrolment;
  private readonly session = useSession(this);
  private code = '';

  protected async save(): Promise<void> {
    emit(this, 'enrolled', await this.session.confirmTotp(this.code.replace(/\s/g, '')));
  }

  override render(): TemplateResult {
    const { qrSvg, secret } = this.enrolment;
    return this.renderForm(
      t('account.totp'),
      html`<p>${t('account.scan')}</p>
        <img src="data:image/svg+xml,${encodeURIComponent(qrSvg)}" alt=${t('account.qr')} />
        <fs-snippet .text=${secret}></fs-snippet>
        <fs-input
          required
          autocomplete="one-time-code"
          inputmode="numeric"
          maxlength="64"
          label=${t('account.code')}
          hint=${t('account.codeHint')}
          @change=${({ detail }: CustomEvent<string>) => (this.code = detail)}
        ></fs-input>`,
      t('account.turnOn'),
    );
  }
}
