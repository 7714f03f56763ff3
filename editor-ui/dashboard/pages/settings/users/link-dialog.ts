import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import type { PasswordLink } from '../../../../../runtime/model/api/accounts.js';
import { baseStyles, emit } from '../../../../components/index.js';
import { formatDate, formatTime, t } from '../../../../i18n/index.js';

/** A new invitation or reset link, which cannot be shown again. It fires `close`. */
@customElement('fs-link-dialog')
export class LinkDialog extends LitElement {
  static override styles = [
    baseStyles,
    css`
      :host {
        display: contents;
      }
    `,
  ];

  @property({ attribute: false }) link!: PasswordLink;

  override render(): TemplateResult {
    const { username, url, fragment, expiresAt, mailed, mailProblem } = this.link;
    const close = (): void => emit(this, 'close');
    return html`<fs-modal heading=${t('users.linkFor', { username })} @close=${close}>
      <div class="stack">
        ${mailed ? html`<fs-notice tone="ok">${t('users.mailed')}</fs-notice>` : nothing}
        ${mailProblem ? html`<fs-notice tone="warn">${t('users.notMailed', { cause: mailProblem })}</fs-notice>` : nothing}
        <p>${t('users.linkHint', { time: `${formatDate(expiresAt)}, ${formatTime(expiresAt)}` })}</p>
        <fs-snippet .text=${url ?? new URL(fragment, document.baseURI).href}></fs-snippet>
      </div>
      <fs-button slot="footer" variant="primary" @click=${close}>${t('users.done')}</fs-button>
    </fs-modal>`;
  }
}
