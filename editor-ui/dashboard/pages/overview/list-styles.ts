import { css } from 'lit';

/** Rows that run from edge to edge of a card. */
export const listStyles = css`
  li {
    position: relative;
    padding: var(--space-3) var(--space-page);
    border-top: 1px solid var(--color-border-base);
  }
  li:has(.cover):hover {
    background: var(--color-bg-hover);
  }
`;
