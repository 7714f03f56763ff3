import { css } from 'lit';

/** Rows in a flush card. */
export const listStyles = css`
  li {
    position: relative;
    padding: 10px var(--space-page);
    border-top: 1px solid var(--color-border-base);
  }
`;
