import { css } from 'lit';
import { customElement } from 'lit/decorators.js';
import { Dialog, dialogStyles } from './dialog.js';

/** A bottom sheet on a phone, and a panel on the right on a desktop. `--drawer-width` widens it. */
@customElement('fs-drawer')
export class Drawer extends Dialog {
  static override styles = [
    dialogStyles,
    css`
      dialog {
        --from: 0 40px;
        width: 100%;
        max-width: 100%;
        height: 92dvh;
        max-height: none;
        margin: auto 0 0;
        padding-bottom: env(safe-area-inset-bottom);
        border-width: 1px 0 0;
        border-radius: var(--space-4) var(--space-4) 0 0;
        animation: slide 0.18s ease-out;
      }
      /* The panel takes the focus on opening, but is no control. */
      dialog:focus-visible {
        outline: none;
      }
      .body {
        padding-top: var(--space-4);
      }
      @media (min-width: 768px) {
        dialog {
          --from: 40px 0;
          width: var(--drawer-width, 540px);
          height: 100dvh;
          margin: 0 0 0 auto;
          border-width: 0 0 0 1px;
          border-radius: 0;
        }
      }
      @keyframes slide {
        from {
          opacity: 0;
          translate: var(--from);
        }
      }
    `,
  ];
}
