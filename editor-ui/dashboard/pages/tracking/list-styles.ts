import { css } from 'lit';

/** A titled list in the side panel. */
export const listStyles = css`
  section.stack {
    gap: var(--space-2);
  }
  li {
    min-height: 52px;
    padding: var(--space-1) 0;
  }
  li + li {
    border-top: 1px solid var(--color-border-base);
  }
  li > button {
    align-self: stretch;
    margin-left: calc(-1 * var(--space-2));
    padding: var(--space-1) var(--space-2);
    border-radius: var(--radius-control);
    text-align: start;
  }
  li > button:hover {
    background: var(--color-bg-hover);
  }
  li > button[aria-pressed='true'] {
    background: var(--color-accent-soft);
  }
  li > button span {
    display: block;
  }
`;
