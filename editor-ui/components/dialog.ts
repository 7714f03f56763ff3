import { css, html, LitElement, type TemplateResult } from 'lit';
import { property, query } from 'lit/decorators.js';
import { t } from '../i18n/index.js';
import './button.js';
import { emit } from './events.js';
import { baseStyles } from './styles.js';

function focusedElement(): Element | null {
  let element = document.activeElement;
  while (element?.shadowRoot?.activeElement) element = element.shadowRoot.activeElement;
  return element;
}

const BUTTON_INPUTS = ['checkbox', 'radio', 'range', 'file'];
const openDialogs = new Set<Dialog>();

/** Whether a dialog that nobody asked for would land on another, or take the keys from a field. */
export function isViewerBusy(): boolean {
  const focused = focusedElement();
  if (openDialogs.size > 0) return true;
  if (focused instanceof HTMLInputElement) return !BUTTON_INPUTS.includes(focused.type);
  return focused?.matches('textarea, select, [contenteditable]') ?? false;
}

export const dialogStyles = [
  baseStyles,
  css`
    :host {
      display: contents;
    }
    dialog {
      display: flex;
      flex-direction: column;
      padding: 0;
      overflow: hidden;
      border: 1px solid var(--color-border-base);
      outline: none;
      background: var(--color-bg-surface);
      color: inherit;
      box-shadow: var(--shadow-overlay);
    }
    dialog:not([open]) {
      display: none;
    }
    dialog::backdrop {
      background: var(--color-backdrop);
    }
    header {
      padding: var(--space-3) var(--space-3) var(--space-2) var(--space-page);
    }
    h2 {
      font-size: 18px;
    }
    .body {
      flex: 1 1 auto;
      padding: var(--space-2) var(--space-page) var(--space-page);
      overflow-y: auto;
      overscroll-behavior: contain;
    }
    footer {
      display: flex;
      flex-wrap: wrap;
      justify-content: flex-end;
      gap: var(--space-2);
      padding: 0 var(--space-page);
    }
    footer ::slotted(*) {
      margin-bottom: var(--space-page);
    }
  `,
];

/**
 * What the modal and the drawer share. One is open for as long as it is rendered: it fires `close`, and its
 * owner removes it. The `header` slot stays in view above the content, and the `footer` slot below.
 */
export abstract class Dialog extends LitElement {
  @property() heading = '';

  @query('dialog') private readonly dialog!: HTMLDialogElement;
  private readonly opener = focusedElement();

  protected override firstUpdated(): void {
    this.dialog.showModal();
    openDialogs.add(this);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    openDialogs.delete(this);
    if (this.opener instanceof HTMLElement) this.opener.focus({ preventScroll: true });
  }

  private requestClose(event: Event): void {
    event.preventDefault();
    emit(this, 'close');
  }

  /** On the press, not the click: selecting text and letting go outside must not close it. */
  private onPointerDown(event: Event): void {
    if (event.target === this.dialog) this.requestClose(event);
  }

  override render(): TemplateResult {
    return html`<dialog
      aria-labelledby="heading"
      @cancel=${this.requestClose}
      @mousedown=${this.onPointerDown}
    >
      <header class="row">
        <h2 id="heading" class="grow truncate" title=${this.heading}>${this.heading}</h2>
        <fs-button
          variant="ghost"
          icon="close"
          label=${t('common.close')}
          @click=${this.requestClose}
        ></fs-button>
      </header>
      <slot name="header"></slot>
      <div class="body"><slot></slot></div>
      <footer><slot name="footer"></slot></footer>
    </dialog>`;
  }
}
