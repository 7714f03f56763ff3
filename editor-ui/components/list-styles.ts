import { css } from 'lit';

/** Rows that run from edge to edge of a flush card. `.inset` is for what stands between its heading and them. */
export const listStyles = css`
  .inset {
    padding: 0 var(--space-page) var(--space-4);
  }
  p.inset {
    max-width: 90ch;
  }
  li,
  fs-pagination {
    position: relative;
    padding: var(--space-3) var(--space-page);
    border-top: 1px solid var(--color-border-base);
  }
  li:has(.cover):hover {
    background: var(--color-bg-hover);
  }
`;
