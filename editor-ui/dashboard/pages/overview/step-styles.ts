import { css } from 'lit';

/** Numbered steps. */
export const stepStyles = css`
  ol {
    max-width: 760px;
    counter-reset: step;
  }
  li {
    position: relative;
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--space-2);
    margin-top: var(--space-5);
    padding-left: 36px;
  }
  li::before {
    content: counter(step);
    counter-increment: step;
    position: absolute;
    top: -2px;
    display: grid;
    left: 0;
    place-items: center;
    width: 24px;
    height: 24px;
    border-radius: 50%;
    background: var(--color-accent-soft);
    color: var(--color-accent);
    font-size: var(--text-small);
    font-weight: 600;
  }
`;
