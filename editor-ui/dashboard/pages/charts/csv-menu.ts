import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { baseStyles, listenToWindow } from '../../../components/index.js';
import { t } from '../../../i18n/index.js';
import type { CsvStep } from '../../store/plots/index.js';

const STEPS: readonly CsvStep[] = ['raw', 'hour', 'day'];

/** A button that offers the downloads of a chart. */
@customElement('fs-csv-menu')
export class CsvMenu extends LitElement {
  static override styles = [
    baseStyles,
    css`
      :host {
        position: relative;
        display: flex;
      }
      ul {
        position: absolute;
        z-index: 2;
        top: calc(100% + var(--space-1));
        right: 0;
        padding: var(--space-1);
        border: 1px solid var(--color-border-base);
        border-radius: var(--radius-control);
        background: var(--color-bg-surface);
        box-shadow: var(--shadow-overlay);
      }
      a {
        height: var(--control-height);
        padding: 0 var(--space-3);
        border-radius: var(--radius-small);
        color: inherit;
        white-space: nowrap;
      }
      a:hover {
        background: var(--color-bg-hover);
      }
    `,
  ];

  @property({ attribute: false }) urlFor!: (step: CsvStep) => string;
  @state() private open = false;

  constructor() {
    super();
    for (const type of ['pointerdown', 'focusin']) {
      listenToWindow(this, type, (event) => (this.open &&= event.composedPath().includes(this)));
    }
    this.addEventListener('keydown', (event) => {
      if (event.key !== 'Escape' || !this.open) return;
      // Or the drawer around it would close too.
      event.preventDefault();
      this.open = false;
      this.renderRoot.querySelector<HTMLElement>('fs-button')!.focus();
    });
  }

  override render(): TemplateResult {
    return html`
      <fs-button
        variant="ghost"
        compact
        icon="download"
        label=${t('charts.csv')}
        @click=${() => (this.open = !this.open)}
      ></fs-button>
      ${
        this.open
          ? html`<ul @click=${() => (this.open = false)}>
              ${STEPS.map((step) => html`<li><a class="row" download href=${this.urlFor(step)}>${t(`charts.csv.${step}`)}</a></li>`)}
            </ul>`
          : nothing
      }
    `;
  }
}
