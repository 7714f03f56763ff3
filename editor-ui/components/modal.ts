import { css } from 'lit';
import { customElement } from 'lit/decorators.js';
import { Dialog, dialogStyles } from './dialog.js';

/** A dialog in the middle of the screen. `--modal-width` widens it. */
@customElement('fs-modal')
export class Modal extends Dialog {
  static override styles = [
    dialogStyles,
    css`
      dialog {
        width: var(--modal-width, 512px);
        max-width: calc(100vw - var(--space-4));
        max-height: calc(100dvh - var(--space-4));
        border-radius: var(--radius-card);
        animation: rise 0.15s ease-out;
      }
      @keyframes rise {
        from {
          opacity: 0;
          translate: 0 8px;
        }
      }
    `,
  ];
}
