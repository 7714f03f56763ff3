import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import './icon.js';

@customElement('fs-logo')
export class Logo extends LitElement {
  static override styles = css`
    :host {
      --icon-size: 72%;
      display: inline-flex;
      flex: none;
      align-items: center;
      justify-content: center;
      width: var(--logo-size, 28px);
      height: var(--logo-size, 28px);
      border-radius: 26%;
      background: var(--color-accent);
      color: var(--color-text-on-accent);
    }
  `;

  override render(): TemplateResult {
    return html`<fs-icon name="mast"></fs-icon>`;
  }
}
