import { css } from 'lit';

/** A flush card of credentials: an introduction, then a row for each. */
export const listStyles = css`
  .intro {
    max-width: 90ch;
    padding: 0 var(--space-page) var(--space-4);
  }
  li {
    gap: var(--space-3);
    padding: var(--space-3) var(--space-page);
    border-top: 1px solid var(--color-border-base);
  }
  .details {
    display: flex;
    flex-wrap: wrap;
    gap: 0 var(--space-4);
    margin-top: var(--space-1);
  }
`;
