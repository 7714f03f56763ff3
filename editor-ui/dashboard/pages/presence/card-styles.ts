import { css } from 'lit';

/** For an element that is one card, as tall as its neighbour. */
export const cardStyles = css`
  fs-card {
    height: 100%;
  }
  .figure {
    display: block;
    font-size: 26px;
    font-variant-numeric: tabular-nums;
    letter-spacing: -0.02em;
    line-height: 1.25;
  }
  /* Fields in a row, with their button beside them where there is room. */
  .fields {
    display: flex;
    flex-wrap: wrap;
    align-items: start;
    gap: var(--space-3);
  }
  .fields > :not(fs-button) {
    flex: 1 1 100%;
  }
  @media (min-width: 768px) {
    .fields > :not(fs-button) {
      flex-basis: 140px;
      max-width: 360px;
    }
    .fields > fs-button {
      margin-top: calc(1lh + 6px);
    }
  }
`;
