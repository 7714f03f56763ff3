import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { baseStyles, emit } from '../../../components/index.js';
import { t } from '../../../i18n/index.js';
import { ALL_KINDS } from './kinds/index.js';
import { markStyles, renderMark } from './rule-mark.js';

/** The first step of a new rule. It fires `choose` with a condition to start from, or `close`. */
@customElement('fs-kind-picker')
export class KindPicker extends LitElement {
  static override styles = [
    baseStyles,
    markStyles,
    css`
      :host {
        --modal-width: 760px;
        display: contents;
      }
      div {
        display: grid;
        grid-template-columns: repeat(auto-fill, minmax(min(280px, 100%), 1fr));
        gap: var(--space-2);
      }
      button.row {
        gap: var(--space-3);
        padding: var(--space-3);
        border: 1px solid var(--color-border-base);
        border-radius: var(--radius-control);
        text-align: start;
      }
      button:hover {
        background: var(--color-bg-hover);
      }
      strong {
        display: block;
      }
    `,
  ];

  override render(): TemplateResult {
    return html`<fs-modal heading=${t('rules.chooseKind')} @close=${() => emit(this, 'close')}>
      <div>
        ${ALL_KINDS.map(
          ({ icon, start }) =>
            html`<button class="row" @click=${() => emit(this, 'choose', start)}>
              ${renderMark(icon, '--color-accent')}
              <span class="grow">
                <strong>${t(`rules.kind.${start.type}`)}</strong>
                <span class="muted small">${t(`rules.about.${start.type}`)}</span>
              </span>
            </button>`,
        )}
      </div>
    </fs-modal>`;
  }
}
