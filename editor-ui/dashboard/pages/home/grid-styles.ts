import { css } from 'lit';

export const gridStyles = css`
  ul {
    position: relative;
    display: grid;
    grid-auto-rows: 118px;
    grid-template-columns: repeat(auto-fill, minmax(min(150px, 45%), 1fr));
    gap: var(--space-2);
    overflow-anchor: none;
  }
  li {
    min-width: 0;
    border-radius: var(--radius-tile);
  }
  [data-size='wide'] {
    grid-column: span 2;
  }
  [data-size='large'] {
    grid-area: span 2 / span 2;
  }
  fs-tile {
    transition:
      scale 0.15s,
      box-shadow 0.15s;
  }
  fs-tile[editing] {
    cursor: grab;
    animation: wobble 0.32s ease-in-out infinite alternate;
  }
  li:nth-child(even) fs-tile {
    animation-delay: -0.2s;
  }
  li:not([data-size='compact']) {
    --wobble: 0.25deg;
  }
  .lifted {
    z-index: 4;
    background: var(--color-accent-soft);
    box-shadow: inset 0 0 0 1px var(--color-accent-soft);
  }
  .lifted fs-tile {
    box-shadow: var(--shadow-overlay);
    scale: 1.05;
    cursor: grabbing;
    animation: none;
  }
  .carried fs-tile {
    translate: var(--carried);
  }
  .more {
    margin-top: var(--space-2);
  }
  @keyframes wobble {
    from {
      rotate: calc(-1 * var(--wobble, 0.6deg));
    }
    to {
      rotate: var(--wobble, 0.6deg);
    }
  }
  @media (prefers-reduced-motion: reduce) {
    fs-tile[editing] {
      animation: none;
    }
  }
`;
