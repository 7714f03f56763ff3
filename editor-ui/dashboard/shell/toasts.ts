import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement, query } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import { baseStyles } from '../../components/index.js';
import { SECOND } from '../../i18n/index.js';
import { useToasts } from '../store/toasts/index.js';

const SHOWN_MS = { ok: 3 * SECOND, warn: 8 * SECOND, danger: 8 * SECOND };

@customElement('fs-toasts')
export class Toasts extends LitElement {
  static override styles = [
    baseStyles,
    css`
      [popover] {
        inset: auto 0 calc(72px + env(safe-area-inset-bottom));
        max-width: min(480px, 100vw - var(--space-8));
        padding: 0;
        overflow: visible;
        border: 0;
        background: none;
        color: inherit;
        pointer-events: none;
      }
      fs-notice {
        margin-top: var(--space-2);
        box-shadow: var(--shadow-overlay);
        animation: rise 0.15s ease-out;
      }
      @media (min-width: 768px) {
        [popover] {
          bottom: var(--space-6);
        }
      }
      @keyframes rise {
        from {
          opacity: 0;
          translate: 0 8px;
        }
      }
    `,
  ];

  private readonly toasts = useToasts(this);
  private readonly timed = new Set<number>();
  @query('[popover]') private readonly layer!: HTMLElement;

  protected override updated(): void {
    for (const { id, tone } of this.toasts.state.items) {
      if (this.timed.has(id)) continue;
      this.timed.add(id);
      setTimeout(() => {
        this.timed.delete(id);
        this.toasts.dismiss(id);
      }, SHOWN_MS[tone]);
      // Showing it again lifts it above any dialog that has opened since.
      this.layer.togglePopover(false);
      this.layer.togglePopover(true);
    }
  }

  override render(): TemplateResult {
    return html`<div popover="manual" aria-live="polite">
      ${repeat(
        this.toasts.state.items,
        ({ id }) => id,
        ({ tone, text }) => html`<fs-notice tone=${tone}>${text}</fs-notice>`,
      )}
    </div>`;
  }
}
