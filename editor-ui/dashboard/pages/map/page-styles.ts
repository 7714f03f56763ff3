import { css } from 'lit';

export const PANEL_WIDTH = 256;

export const pageStyles = css`
  :host {
    --edge: var(--space-3);
    --second-row: calc(var(--edge) + var(--control-height) + var(--space-2));
    --bar-height: calc(var(--control-height-compact) + 18px + var(--edge));
    position: relative;
    height: 100%;
    isolation: isolate;
    container-type: inline-size;
  }
  fs-map {
    height: 100%;
  }
  fs-map ~ * {
    position: absolute;
  }
  fs-map-search {
    z-index: 2;
    top: var(--edge);
    left: var(--edge);
    width: min(320px, 100% - 4 * var(--edge) - 2 * var(--control-height));
  }
  .toggle,
  .share {
    top: var(--edge);
    right: var(--edge);
    border-radius: var(--radius-control);
    box-shadow: var(--shadow-floating);
  }
  .share {
    right: calc(var(--edge) + var(--control-height) + var(--space-2));
  }
  fs-layer-panel {
    z-index: 1;
    top: var(--second-row);
    right: var(--edge);
    width: ${PANEL_WIDTH}px;
    /* It ends above the map's three buttons. */
    max-height: calc(100% - var(--second-row) - 3 * var(--control-height) - 4 * var(--edge));
  }
  fs-time-bar {
    z-index: 1;
    inset: auto var(--edge) var(--space-6);
    max-width: 640px;
    margin: 0 auto;
  }
  .notices {
    display: grid;
    gap: var(--space-2);
    top: var(--second-row);
    left: var(--edge);
    max-width: min(420px, 100% - 2 * var(--edge));
  }
  .notices > fs-load-error {
    border-radius: var(--radius-control);
    background: var(--color-bg-surface);
  }
  .centre {
    top: 45%;
    left: 50%;
    translate: -50% -50%;
  }
  fs-empty-state {
    width: min(400px, 100% - 2 * var(--edge));
    padding-block: var(--space-6);
  }
  @container (max-width: 940px) {
    fs-map {
      --map-inset-bottom: var(--bar-height);
    }
    fs-time-bar {
      bottom: var(--edge);
      max-width: none;
    }
  }
`;
