import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { t } from '../i18n/index.js';
import './button.js';
import { copyText } from './clipboard.js';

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

  private async copy(): Promise<void> {
    this.copied = await copyText(this.text);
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
