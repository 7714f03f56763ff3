import { css } from 'lit';

export const tileStyles = css`
  :host {
    height: 100%;
    border-radius: var(--radius-tile);
    -webkit-tap-highlight-color: transparent;
    -webkit-touch-callout: none;
    -webkit-user-select: none;
    user-select: none;
  }
  [data-tint='light'] {
    --tint: var(--color-tile-light);
  }
  [data-tint='power'] {
    --tint: var(--color-series-1);
  }
  [data-tint='warm'] {
    --tint: var(--color-series-2);
  }
  [data-tint='water'] {
    --tint: var(--color-series-7);
  }
  [data-tint='motion'] {
    --tint: var(--color-series-5);
  }
  [data-tint='plain'] {
    --tint: var(--color-series-3);
  }
  .tile.off,
  .tile.offline {
    --tint: var(--color-series-8);
  }

  /* The whole tile is one button underneath. Only real controls catch the pointer above it. */
  .tile {
    --slider-color: var(--tint);
    position: relative;
    display: grid;
    grid-template: 'icon names value corner' 44px 'body body body body' 44px / auto minmax(0, 1fr) auto auto;
    align-content: start;
    align-items: center;
    gap: var(--space-2) 0;
    height: 100%;
    padding: 9px 11px;
    overflow: hidden;
    border: 1px solid var(--color-border-base);
    border-radius: inherit;
    background: var(--color-bg-surface);
    box-shadow: var(--shadow-card);
    transition:
      background-color 0.2s,
      border-color 0.2s,
      scale 0.15s;
  }
  .tile.on {
    border-color: color-mix(in srgb, var(--tint) 40%, var(--color-bg-surface));
    background: color-mix(in srgb, var(--tint) 13%, var(--color-bg-surface));
  }
  .tile:has(.tap:active) {
    scale: 0.98;
  }
  .tile > * {
    position: relative;
    pointer-events: none;
  }
  .tile :is(button, fs-button, fs-slider) {
    pointer-events: auto;
  }
  .tile .tap {
    position: absolute;
    inset: 0;
    border-radius: inherit;
    outline-offset: -2px;
    pointer-events: auto;
    touch-action: manipulation;
  }
  @media (hover: hover) {
    button.tap:hover {
      background: color-mix(in srgb, var(--tint) 6%, transparent);
    }
  }

  .icon {
    --icon-size: 22px;
    display: grid;
    grid-area: icon;
    place-items: center;
    width: 40px;
    height: 40px;
    margin-right: 10px;
    border-radius: 50%;
    background: color-mix(in srgb, var(--tint) 15%, transparent);
    color: var(--tint);
    transition:
      background-color 0.2s,
      color 0.2s;
  }
  .on .icon {
    background: var(--tint);
    color: var(--color-bg-surface);
  }
  .mark {
    --icon-size: 12px;
    position: absolute;
    top: -4px;
    right: -6px;
    display: grid;
    place-content: center;
    width: 20px;
    height: 20px;
    border: 2px solid var(--color-bg-surface);
    border-radius: 50%;
    background: var(--color-text-secondary);
    color: var(--color-bg-surface);
  }
  .mark.error {
    top: -2px;
    right: -3px;
    width: 15px;
    height: 15px;
    background: var(--color-danger);
  }
  /* Late, so that a quick answer shows no flash. */
  .mark.updating {
    animation: appear 0.2s 0.6s backwards;
    background: var(--color-bg-surface);
    color: var(--color-text-primary);
  }
  @keyframes appear {
    from {
      opacity: 0;
    }
  }
  .mark fs-spinner {
    scale: 0.7;
  }

  .names {
    grid-area: names;
    min-width: 0;
    line-height: 1.3;
  }
  .value {
    grid-area: value;
    font-size: 20px;
    line-height: 1.25;
    letter-spacing: -0.02em;
  }
  .offline :is(.value, h3) {
    color: var(--color-text-secondary);
  }
  .corner {
    grid-area: corner;
    width: 44px;
    height: 44px;
    margin-right: -9px;
    border-radius: 50%;
    color: var(--color-text-secondary);
    outline-offset: -4px;
  }
  .corner fs-icon {
    display: flex;
    margin: auto;
  }
  .corner:hover {
    color: var(--color-text-primary);
  }
  .handle {
    cursor: grab;
    touch-action: none;
  }
  .body {
    grid-area: body;
    min-width: 0;
  }
  .readings {
    align-items: baseline;
    gap: var(--space-4);
    padding-left: 2px;
  }
  .readings .value {
    flex: none;
    max-width: 100%;
    font-size: 30px;
  }
  .detail {
    --icon-size: 16px;
    font-size: var(--text-large);
    font-weight: 500;
  }
  .detail fs-icon {
    vertical-align: -2px;
  }
  .tools {
    justify-content: space-between;
    gap: 0;
    margin: 0 -7px;
  }
  .tools .value {
    flex: 1;
    padding-left: 9px;
    color: var(--color-text-secondary);
  }
  .tools .starred {
    --icon-fill: currentColor;
    --color-text-secondary: var(--color-tile-light);
    --color-text-primary: var(--color-tile-light);
  }
  .tile:not(.compact) .tools {
    justify-content: flex-end;
  }

  .rocker {
    display: block;
    width: 100%;
    height: 44px;
    padding: var(--space-1);
    border-radius: var(--radius-card);
    background: color-mix(in srgb, var(--tint) 18%, transparent);
  }
  .tile .rocker:disabled {
    pointer-events: none;
  }
  .rocker span {
    display: grid;
    place-items: center;
    width: 50%;
    height: 100%;
    border-radius: var(--radius-control);
    background: var(--tint);
    color: var(--color-bg-surface);
    transition: translate 0.2s;
  }
  .rocker[aria-checked='true'] span {
    translate: 100%;
  }

  .compact:not(.editing) {
    grid-template: 'icon corner' 44px 'body body' minmax(0, 1fr) / minmax(0, 1fr) auto;
    gap: 0;
  }
  .compact:not(.editing) .names {
    grid-area: body;
    align-self: end;
    padding: 0 0 2px 2px;
  }
  .compact .names .row {
    align-items: baseline;
    gap: 6px;
  }
  .compact .value {
    flex: none;
    max-width: 100%;
    font-size: 18px;
  }
  .compact.editing .icon {
    display: none;
  }
  .compact.editing .corner {
    margin-left: -8px;
  }
  .large {
    grid-template-rows: 44px 44px minmax(0, 1fr);
  }
  fs-tile-chart {
    grid-area: 3 / 1 / auto / -1;
    align-self: stretch;
    margin: 0 -11px -9px;
  }
`;
