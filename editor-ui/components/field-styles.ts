import { css } from 'lit';

/** What inputs, text areas and selects share. */
export const fieldStyles = css`
  /* Holds a visually hidden label, which would otherwise widen the page from inside a scrolling row. */
  :host {
    position: relative;
  }
  label {
    display: block;
    margin-bottom: 6px;
    font-weight: 500;
  }
  .box {
    position: relative;
    display: flex;
    align-items: center;
  }
  .box fs-icon {
    --icon-size: 16px;
    position: absolute;
    color: var(--color-text-secondary);
    pointer-events: none;
  }
  .control {
    width: 100%;
    min-width: 0;
    height: var(--control-height);
    padding: 0 var(--space-3);
    border: 1px solid var(--color-border-strong);
    border-radius: var(--radius-control);
    background: var(--color-bg-surface);
    font-size: var(--text-control);
  }
  textarea.control {
    display: block;
    height: auto;
    padding-block: var(--space-2);
    color: inherit;
    resize: vertical;
  }
  textarea.control:not(.mono) {
    font-family: inherit;
  }
  .control:focus-visible {
    outline-offset: -1px;
  }
  .control:disabled {
    opacity: 0.55;
  }
  .control::placeholder {
    color: var(--color-text-secondary);
  }
  .control[aria-invalid='true'] {
    border-color: var(--color-danger);
    outline-color: var(--color-danger);
  }
  .note {
    margin-top: var(--space-1);
    color: var(--color-text-secondary);
    font-size: var(--text-small);
  }
  .note[role='alert'] {
    color: var(--color-danger);
  }
`;
