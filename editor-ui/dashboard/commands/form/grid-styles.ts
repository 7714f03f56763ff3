import { css } from 'lit';

/** Fields side by side where there is room. A `.wide` one has its row to itself. */
export const gridStyles = css`
  .fields {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(100%, max(190px, 40%)), 1fr));
    align-items: start;
    gap: var(--space-4);
  }
  .wide {
    grid-column: 1 / -1;
  }
`;
