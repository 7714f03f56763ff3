import { css } from 'lit';

/** For a page that opens with four figures, and goes on with cards in pairs. */
export const summaryStyles = css`
  :host {
    container-type: inline-size;
  }
  .stats,
  .pair {
    display: grid;
    gap: var(--space-4);
  }
  .stats {
    grid-template-columns: repeat(2, minmax(0, 1fr));
  }
  .pair {
    grid-template-columns: minmax(0, 1fr);
  }
  @container (min-width: 760px) {
    .stats {
      grid-template-columns: repeat(4, minmax(0, 1fr));
    }
    .pair {
      grid-template-columns: repeat(2, minmax(0, 1fr));
    }
  }
`;
