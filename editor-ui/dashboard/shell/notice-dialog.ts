import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { t } from '../../i18n/index.js';
import { useSession } from '../store/session/index.js';
import { succeeded } from '../store/wrappers.js';
import './sign-in/legal-text.js';

/** For a legal notice that changed after the user signed in. Closing it is declining, which signs out. */
@customElement('fs-notice-dialog')
export class NoticeDialog extends LitElement {
  static override styles = css`
    :host {
      display: contents;
    }
  `;

  private readonly session = useSession(this);

  override connectedCallback(): void {
    super.connectedCallback();
    void this.session.loadForm();
  }

  private async accept(version: string): Promise<void> {
    // It may have changed again meanwhile.
    if (!(await succeeded(this.session.acceptNotice(version)))) await this.session.loadForm();
  }

  override render(): TemplateResult | typeof nothing {
    const notice = this.session.state.form?.notice;
    if (!notice) return nothing;
    const decline = (): Promise<boolean> => succeeded(this.session.signOut());
    return html`<fs-modal heading=${t('account.notice')} @close=${decline}>
      <fs-legal-text .text=${notice.text}></fs-legal-text>
      <fs-button slot="footer" @click=${decline}>${t('account.signOut')}</fs-button>
      <fs-button slot="footer" variant="primary" @click=${() => this.accept(notice.version)}
        >${t('account.accept')}</fs-button
      >
    </fs-modal>`;
  }
}
