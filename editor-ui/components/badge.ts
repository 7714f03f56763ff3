import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import './icon.js';
import type { IconName } from './icons.js';
import { baseStyles, type Tone, toneStyles } from './styles.js';

/** A state or a tag. Give a state an icon too, so that colour is not its only sign. */
@customElement('fs-badge')
export class Badge extends LitElement {
  static override styles = [
    baseStyles,
    toneStyles,
    css`
      :host {
        --icon-size: 14px;
        display: inline-flex;
        flex: none;
        align-items: center;
        gap: var(--space-1);
        max-width: 100%;
        height: 22px;
        padding: 0 var(--space-2);
        border-radius: var(--radius-round);
        background: color-mix(in srgb, var(--tone) 11%, transparent);
        color: var(--tone);
        font-size: var(--text-small);
        font-weight: 500;
        vertical-align: middle;
      }
      fs-icon {
        margin-left: -2px;
      }
    `,
  ];

  @property({ reflect: true }) tone: Tone = 'neutral';
  @property() icon?: IconName;

  override render(): TemplateResult {
    return html`${this.icon ? html`<fs-icon name=${this.icon}></fs-icon>` : nothing}<span class="truncate"
        ><slot></slot
      ></span>`;
  }
}
