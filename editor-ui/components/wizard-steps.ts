import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import type { Option } from './select.js';
import { baseStyles } from './styles.js';

/** Shows how far a wizard has come. */
@customElement('fs-wizard-steps')
export class WizardSteps extends LitElement {
  static override styles = [
    baseStyles,
    css`
      li {
        padding-top: var(--space-2);
        border-top: 3px solid var(--color-border-strong);
        color: var(--color-text-secondary);
      }
      li.reached {
        border-color: var(--color-accent);
      }
      li[aria-current] {
        color: var(--color-text-primary);
        font-weight: 600;
      }
    `,
  ];

  @property({ attribute: false }) steps: readonly Option[] = [];
  @property() current = '';

  override render(): TemplateResult {
    const reached = this.steps.findIndex(({ value }) => value === this.current);
    return html`<ol class="row">
      ${this.steps.map(
        ({ label }, index) =>
          html`<li
            class="grow truncate ${index <= reached ? 'reached' : ''}"
            aria-current=${index === reached ? 'step' : nothing}
          >
            ${index + 1}. ${label}
          </li>`,
      )}
    </ol>`;
  }
}
