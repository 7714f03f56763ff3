import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { baseStyles, emit } from '../../components/index.js';
import { t } from '../../i18n/index.js';
import { useSession } from '../store/session/index.js';
import { messageOf } from '../store/wrappers.js';

const MIN_LENGTH = 8;

@customElement('fs-password-dialog')
export class PasswordDialog extends LitElement {
  static override styles = [
    baseStyles,
    css`
      :host {
        --modal-width: 420px;
        display: contents;
      }
      .toolbar {
        justify-content: flex-end;
      }
    `,
  ];

  private readonly session = useSession(this);
  private currentPassword = '';
  @state() private newPassword = '';
  @state() private repeated = '';
  @state() private submitted = false;
  @state() private busy = false;
  @state() private refusal = '';

  private close(): void {
    emit(this, 'close');
  }

  private async onSubmit(event: Event): Promise<void> {
    event.preventDefault();
    this.submitted = true;
    const { currentPassword, newPassword } = this;
    if (this.busy || newPassword.length < MIN_LENGTH || newPassword !== this.repeated) return;
    this.busy = true;
    try {
      await this.session.changePassword({ currentPassword, newPassword });
      this.close();
    } catch (error) {
      this.refusal = messageOf(error);
    } finally {
      this.busy = false;
    }
  }

  override render(): TemplateResult {
    const lengthRule = t('account.passwordLength', { count: MIN_LENGTH });
    return html`<fs-modal heading=${t('account.changePassword')} @close=${this.close}>
      <form class="stack" @submit=${this.onSubmit}>
        <fs-input
          autofocus
          required
          type="password"
          autocomplete="current-password"
          label=${t('account.currentPassword')}
          @change=${(event: CustomEvent<string>) => (this.currentPassword = event.detail)}
        ></fs-input>
        <fs-input
          type="password"
          autocomplete="new-password"
          label=${t('account.newPassword')}
          hint=${lengthRule}
          error=${this.submitted && this.newPassword.length < MIN_LENGTH ? lengthRule : ''}
          @change=${(event: CustomEvent<string>) => (this.newPassword = event.detail)}
        ></fs-input>
        <fs-input
          type="password"
          autocomplete="new-password"
          label=${t('account.repeatPassword')}
          error=${this.submitted && this.repeated !== this.newPassword ? t('account.passwordMismatch') : ''}
          @change=${(event: CustomEvent<string>) => (this.repeated = event.detail)}
        ></fs-input>
        ${this.refusal ? html`<fs-notice>${this.refusal}</fs-notice>` : nothing}
        <div class="toolbar">
          <fs-button @click=${this.close}>${t('common.cancel')}</fs-button>
          <fs-button type="submit" variant="primary" ?busy=${this.busy}>${t('common.save')}</fs-button>
        </div>
      </form>
    </fs-modal>`;
  }
}
