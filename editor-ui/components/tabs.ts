import { css, html, LitElement, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { emit } from './events.js';
import type { Option } from './select.js';
import { baseStyles } from './styles.js';

const ARROW_STEPS = new Map([
  ['ArrowLeft', -1],
  ['ArrowRight', 1],
]);

function middleOf(element: Element): number {
  const { left, width } = element.getBoundingClientRect();
  return left + width / 2;
}

@customElement('fs-tabs')
export class Tabs extends LitElement {
  static override styles = [
    baseStyles,
    css`
      div {
        display: flex;
        padding: 0 calc(var(--space-page) - 10px);
        overflow-x: auto;
        box-shadow: inset 0 -1px var(--color-border-base);
        scrollbar-width: none;
      }
      button {
        flex: none;
        height: 44px;
        padding: 0 10px;
        color: var(--color-text-secondary);
        font-weight: 500;
      }
      button:hover {
        color: var(--color-text-primary);
      }
      button:focus-visible {
        border-radius: var(--radius-control);
        outline-offset: -4px;
      }
      [aria-selected='true'] {
        background: linear-gradient(var(--color-accent) 0 0) bottom / calc(100% - 20px) 2px no-repeat;
        color: var(--color-text-primary);
      }
    `,
  ];

  @property() label = '';
  @property() value = '';
  @property({ attribute: false }) options: readonly Option[] = [];

  private onKeyDown(event: KeyboardEvent): void {
    const step = ARROW_STEPS.get(event.key);
    if (!step) return;
    const tabs = [...this.renderRoot.querySelectorAll('button')];
    const next = tabs.at((tabs.indexOf(event.target as HTMLButtonElement) + step) % tabs.length);
    next?.focus();
    next?.click();
  }

  /** On a phone the row scrolls, so the chosen tab goes to the middle, where both its neighbours show. */
  protected override updated(changed: PropertyValues<this>): void {
    if (!changed.has('value')) return;
    // A dialog around it has no size until it has opened.
    requestAnimationFrame(() => {
      const tab = this.renderRoot.querySelector('[aria-selected=true]');
      if (tab) tab.parentElement!.scrollLeft += middleOf(tab) - middleOf(this);
    });
  }

  override render(): TemplateResult {
    return html`<div role="tablist" aria-label=${this.label} @keydown=${this.onKeyDown}>
      ${this.options.map(({ value, label }) => html`<button role="tab" aria-selected=${value === this.value} tabindex=${value === this.value ? 0 : -1} @click=${() => emit(this, 'change', value)}>${label}</button>`)}
    </div>`;
  }
}
