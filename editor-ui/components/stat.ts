import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import './card.js';
import { baseStyles } from './styles.js';

/** One large figure with its label. Its content is a line of context below. */
@customElement('fs-stat')
export class Stat extends LitElement {
  static override styles = [
    baseStyles,
    css`
      fs-card {
        height: 100%;
      }
      strong {
        display: block;
        font-size: 26px;
        letter-spacing: -0.02em;
        line-height: 1.4;
      }
    `,
  ];

  @property() label = '';
  @property() value = '';

  override render(): TemplateResult {
    return html`<fs-card>
      <p class="muted truncate">${this.label}</p>
      <strong class="numeric truncate">${this.value}</strong>
      <div class="muted small"><slot></slot></div>
    </fs-card>`;
  }
}
