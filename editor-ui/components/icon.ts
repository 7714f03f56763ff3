import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { type IconName, ICONS } from './icons.js';

/** Decoration only: whatever holds it supplies the label. `--icon-size` sets its size, and `--icon-fill` fills it. */
@customElement('fs-icon')
export class Icon extends LitElement {
  static override styles = css`
    :host {
      display: inline-flex;
      flex: none;
      width: var(--icon-size, 18px);
      height: var(--icon-size, 18px);
    }
    svg {
      width: 100%;
      fill: var(--icon-fill, none);
      stroke: currentColor;
      stroke-width: 1.75;
      stroke-linecap: round;
      stroke-linejoin: round;
    }
  `;

  @property() name: IconName = 'info';

  override render(): TemplateResult {
    return html`<svg viewBox="0 0 24 24" aria-hidden="true"><path d=${ICONS[this.name]} /></svg>`;
  }
}
