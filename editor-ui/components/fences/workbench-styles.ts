import { css } from 'lit';

/** The map beside its panel, or above it where there is no room. */
export const workbenchStyles = css`
  :host {
    height: 100%;
    container-type: inline-size;
  }
  .layout {
    display: grid;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr) clamp(320px, 32%, 400px);
    height: 100%;
    background: var(--color-bg-surface);
  }
  .stage,
  .panel {
    display: flex;
    flex-direction: column;
    min-height: 0;
  }
  .panel {
    border-left: 1px solid var(--color-border-base);
  }
  .view {
    position: relative;
    flex: 1;
    min-height: 0;
    isolation: isolate;
  }
  fs-map {
    height: 100%;
  }
  fs-go-to {
    position: absolute;
    top: var(--space-3);
    left: var(--space-3);
    width: min(240px, 70%);
  }
  fs-drawing-tools {
    border-bottom: 1px solid var(--color-border-base);
  }
  /* Marks where "Go to" leads, and where a point is added from the keyboard. */
  .centre {
    position: absolute;
    top: 50%;
    left: 50%;
    color: var(--color-text-secondary);
    translate: -50% -50%;
    pointer-events: none;
  }
  @container (max-width: 680px) {
    .layout {
      grid-template: minmax(0, 2fr) minmax(0, 3fr) / minmax(0, 1fr);
    }
    /* Drawing and the form each need most of a phone's screen, so the page scrolls. */
    .layout.editing {
      grid-template-rows: max(340px, 78%) max-content;
      overflow-y: auto;
    }
    .panel {
      border-top: 1px solid var(--color-border-base);
      border-left: 0;
    }
  }
`;
