import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { baseStyles } from '../../../components/index.js';
import { t } from '../../../i18n/index.js';

const STEPS = ['node', 'config', 'send'] as const;

/** Shows how far the wizard has come. */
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

  @property() current: (typeof STEPS)[number] = 'node';

  override render(): TemplateResult {
    const reached = STEPS.indexOf(this.current);
    return html`<ol class="row">
      ${STEPS.map(
        (step, index) =>
          html`<li
            class="grow truncate ${index <= reached ? 'reached' : ''}"
            aria-current=${index === reached ? 'step' : nothing}
          >
            ${index + 1}. ${t(`commissioning.step.${step}`)}
          </li>`,
      )}
    </ol>`;
  }
}
