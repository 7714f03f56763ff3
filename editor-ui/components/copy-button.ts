import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { t } from '../i18n/index.js';
import './button.js';

const CONFIRM_MS = 1500;

@customElement('fs-copy-button')
export class CopyButton extends LitElement {
  static override styles = css`
    :host {
      display: inline-flex;
    }
  `;

  @property() text = '';
  @state() private copied = false;

  /** `navigator.clipboard` does not exist over plain HTTP on a LAN address; the copy command does. */
  private copy(): void {
    const supply = (event: ClipboardEvent): void => {
      event.clipboardData?.setData('text/plain', this.text);
      event.preventDefault();
    };
    document.addEventListener('copy', supply);
    this.copied = document.execCommand('copy');
    document.removeEventListener('copy', supply);
    // Safari runs the command only on a selection.
    if (!this.copied && isSecureContext)
      void navigator.clipboard.writeText(this.text).then(() => (this.copied = true));
    setTimeout(() => (this.copied = false), CONFIRM_MS);
  }

  override render(): TemplateResult {
    return html`<fs-button
      compact
      variant="ghost"
      icon=${this.copied ? 'check' : 'copy'}
      label=${t(this.copied ? 'common.copied' : 'common.copy')}
      @click=${this.copy}
    ></fs-button>`;
  }
}
